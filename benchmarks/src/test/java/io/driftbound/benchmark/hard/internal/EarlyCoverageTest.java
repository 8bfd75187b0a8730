package io.driftbound.benchmark.hard.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlyCoverageTest {
  /** At a rate of 1%, four misses among 80 runs have a chance under 0.01. */
  @Test
  void shortChainsSeldomMissAndCatchMostPoorFits(@TempDir Path folder) {
    List<EarlyTrials.Claim> claims = EarlyCoverage.run(1, 240, folder);
    assertThat(EarlyCoverage.of(EarlyTrials.Fit.EXACT, claims))
        .hasSize(80)
        .allMatch(claim -> claim.gradients() > 0)
        .filteredOn(EarlyTrials.Claim::misses)
        .hasSizeLessThan(4);
    List<EarlyTrials.Claim> fitted = EarlyCoverage.of(EarlyTrials.Fit.MEAN_FIELD, claims);
    assertThat(fitted).filteredOn(EarlyTrials.Claim::misses).hasSizeLessThan(4);
    assertThat(fitted).filteredOn(EarlyTrials.Claim::exceeds).hasSizeGreaterThan(10);
  }
}
