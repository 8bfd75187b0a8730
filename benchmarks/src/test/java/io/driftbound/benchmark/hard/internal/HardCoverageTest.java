package io.driftbound.benchmark.hard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick part of the benchmark: its first seeds. */
class HardCoverageTest {
  /** Every family twice with each approximation. */
  private static final int RUNS = 66;

  /** If 1% of runs missed and 5% gave up, this would fail under once in 1,000 sets of seeds. */
  @Test
  void fewRunsMissOrGiveUp(@TempDir Path folder) {
    List<Outcome> outcomes = Trials.run(Problem.seeds(1, RUNS, family -> true), folder);
    assertThat(outcomes).hasSize(RUNS);
    assertThat(Gate.beyondChance(outcomes))
        .as(() -> String.join("\n", Summary.lines(outcomes)))
        .isEmpty();
  }

  @Test
  void aRidgeDownAFunnelIsNotTakenForAnUnidentifiedModel(@TempDir Path own) throws IOException {
    try (Trials trials = new Trials(own, line -> {})) {
      assertThat(trials.judge(1232).trouble()).isEmpty();
    }
  }
}
