package io.driftbound.benchmark.coverage.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Laplace;
import io.driftbound.benchmark.oracle.internal.Regression;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quick part of the benchmark: its first seeds. */
class CoverageTest {
  private static final int PROBLEMS = 200;

  /**
   * If every Monte Carlo end missed once in 100 runs, this would fail once in 1,000 sets of seeds.
   */
  @Test
  void bracketsArePresentAndHoldTheTruth(@TempDir Path folder) {
    List<Outcome> outcomes = Trials.run(1, PROBLEMS, folder);
    assertThat(Gate.failures(outcomes))
        .as(() -> String.join("\n", Summary.lines(outcomes)))
        .isEmpty();
    Group all = Group.of(outcomes);
    assertThat(all.by(one -> one.problem().kind())).hasSameSizeAs(Kind.values());
    assertThat(all.by(one -> one.problem().shape())).hasSameSizeAs(Shape.values());
    assertThat(all.by(Outcome.Judged::family)).hasSize(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"MANY_ROWS_RARE_EVENTS", "MANY_ROWS_LEVERAGE"})
  void someDataAreAtTheEdgeOfTheControlVariatesConditions(Kind kind) {
    for (long seed = 0; seed < 50; seed++) {
      Regression data = Shape.COUPLED.design(kind, new Dice(seed)).regression();
      assertThat(data.lines()).isBetween(10_081, 11_000);
      assertThat(Laplace.of(data).greatestReach())
          .as("seed %d", seed)
          .isStrictlyBetween(0.089, 0.1);
    }
  }
}
