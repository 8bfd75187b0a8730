package io.driftbound.benchmark.hard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GateTest {
  /** Runs with the seeds from 0, of which the first few have a finding. */
  private static List<Outcome> runs(int count, Finding finding, int found) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Outcome(
                    new Problem(i),
                    "by HMC",
                    i < found ? Map.of(finding, "why") : Map.of(),
                    OptionalLong.of(1000),
                    1))
        .toList();
  }

  @Test
  void thePlainRuleAllowsItsRatesAndNoMore() {
    assertThat(Gate.failures(runs(2000, Finding.MISS, 20))).isEmpty();
    assertThat(Gate.failures(runs(2000, Finding.MISS, 21))).hasSize(1);
    assertThat(Gate.failures(runs(2000, Finding.GAVE_UP, 100))).isEmpty();
    assertThat(Gate.failures(runs(2000, Finding.GAVE_UP, 101))).hasSize(1);
    assertThat(Gate.failures(runs(2000, Finding.CRASH, 1))).hasSize(1);
  }

  @Test
  void theQuickRuleAllowsWhatChanceExplains() {
    assertThat(Gate.beyondChance(runs(66, Finding.MISS, 5))).isEmpty();
    assertThat(Gate.beyondChance(runs(66, Finding.MISS, 6))).hasSize(1);
    assertThat(Gate.beyondChance(runs(66, Finding.GAVE_UP, 10))).isEmpty();
    assertThat(Gate.beyondChance(runs(66, Finding.GAVE_UP, 11))).hasSize(1);
  }

  @Test
  void theSummaryCountsEachFaultAndGivesItsSeed() {
    assertThat(Summary.lines(runs(22, Finding.MISS, 1)))
        .contains(
            "| centred | 2 | 1 | 0 | 0 | 0 | 0 | 1,000 | 1,000 | 2.0 |",
            "| all | 22 | 1 | 0 | 0 | 0 | 0 | 1,000 | 1,000 | 22.0 |",
            "MISS seed 0 (centred, laplace), by HMC: why");
  }
}
