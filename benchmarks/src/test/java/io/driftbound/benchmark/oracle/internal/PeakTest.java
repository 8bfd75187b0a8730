package io.driftbound.benchmark.oracle.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PeakTest {
  private static final List<NormalLaw> GUESS =
      List.of(new NormalLaw(1.2, 0.6), new NormalLaw(1, 1));

  /** The first coordinate is the log of a gamma(4) variable, and the second is it plus N(0, 1). */
  @Test
  void findsTheModeAndTheMarginalSdsThere() {
    List<NormalLaw> laws =
        Peak.near(GUESS, x -> 4 * x[0] - Math.exp(x[0]) - Math.pow(x[1] - x[0], 2) / 2)
            .orElseThrow();
    assertThat(
            laws.stream().flatMapToDouble(law -> DoubleStream.of(law.mean(), law.sd())).toArray())
        .containsExactly(
            new double[] {Math.log(4), 0.5, Math.log(4), Math.sqrt(1.25)}, within(1e-5));
  }

  @Test
  void aSaddleIsNoPeak() {
    assertThat(Peak.near(GUESS, x -> x[0] * x[0] - x[1] * x[1])).isEmpty();
  }
}
