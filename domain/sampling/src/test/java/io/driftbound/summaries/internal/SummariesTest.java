package io.driftbound.summaries.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.sampler.internal.Posteriors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * Summaries against the draws that they were made from, and against autoregressions' exact laws.
 */
class SummariesTest {
  private static final int CHAINS = 32;
  private static final double[][] NO_CONTROLS = new double[0][];

  private final List<double[]> draws = new ArrayList<>();

  /** Chains of one standard normal autoregression, of which some values are taken. */
  private Summaries of(
      double correlation,
      int length,
      DoubleFunction<double[]> values,
      DoubleFunction<double[]> controls) {
    RandomStream random = Posteriors.stream(length);
    double[] states = random.normals(CHAINS);
    Summaries summaries =
        new Summaries(
            CHAINS, Scaling.of(Arrays.stream(states).mapToObj(values).toArray(double[][]::new)));
    for (int step = 0; step < length; step++) {
      Arrays.setAll(
          states,
          c ->
              correlation * states[c] + Math.sqrt(1 - correlation * correlation) * random.normal());
      double[][] rows = Arrays.stream(states).mapToObj(values).toArray(double[][]::new);
      draws.addAll(List.of(rows));
      summaries.add(
          0,
          rows,
          controls == null
              ? NO_CONTROLS
              : Arrays.stream(states).mapToObj(controls).toArray(double[][]::new));
    }
    return summaries;
  }

  @Test
  void momentsAreThoseOfTheDrawsAndTheHistogramIsWithinItsBlur() {
    Summaries summaries = of(0, 200, z -> new double[] {1e6 + z / 100, Math.exp(z)}, null);
    for (int j = 0; j < 2; j++) {
      int place = j;
      double[] sorted = draws.stream().mapToDouble(row -> row[place]).sorted().toArray();
      Estimate mean = Estimate.of(sorted);
      double sd = mean.error() * Math.sqrt(sorted.length);
      Summary summary = summaries.of(j);
      assertThat(summary.mean().value()).isCloseTo(mean.value(), within(1e-4 * sd));
      assertThat(summary.sd()).isCloseTo(sd, within(1e-3 * sd));
      double moved = 0;
      for (int bin = 0, s = 0; bin < summary.places().length; bin++) {
        for (long k = Math.round(summary.weights()[bin] * sorted.length); k > 0; k--) {
          moved += Math.abs(sorted[s++] - summary.places()[bin]) / sorted.length;
        }
      }
      assertThat(moved).isCloseTo(summary.blur(), withinPercentage(5)).isLessThan(0.015 * sd);
      assertThat(summary.whole()).isTrue();
    }
  }

  @Test
  void slowChainsAreWorthFewerDrawsAndStuckOnesDisagree() {
    Series.Mixed slow = of(0.8, 900, z -> new double[] {z}, null).mixed(0);
    assertThat(slow.effectiveSize()).isCloseTo(CHAINS * 900 / 9.0, withinPercentage(15));
    assertThat(slow.rHat()).isLessThan(1.02);
    assertThat(of(0.999, 100, z -> new double[] {z}, null).mixed(0).rHat()).isGreaterThan(2);
  }

  @Test
  void aControlTakesAwayTheNoiseThatItShares() {
    Summaries summaries =
        of(0, 100, z -> new double[] {5 + 3 * z + 0.1 * z * z}, z -> new double[] {-3 * z});
    Estimate controlled = summaries.mean(0, true);
    assertThat(controlled.error()).isLessThan(summaries.mean(0, false).error() / 10);
    assertThat(controlled.value()).isCloseTo(5.1, within(4 * controlled.error()));
  }

  @Test
  void constantsGapsAndWildDrawsAreKnownAsSuch() {
    Summaries summaries =
        of(0, 2100, z -> new double[] {7, z > 3 ? Double.NaN : z, z > 3.5 ? 1e4 : z}, null);
    assertThat(summaries.range(0)).containsExactly(7, 7);
    assertThat(summaries.of(0).weights()).containsExactly(1);
    assertThat(summaries.isComplete(1)).isFalse();
    assertThat(summaries.isComplete(2)).isTrue();
    assertThat(summaries.of(2).whole()).isFalse();
  }
}
