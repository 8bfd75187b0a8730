package io.driftbound.theorem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.PolynomialDecay;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.line.LawPair;
import io.driftbound.pdmp.SwitchingFlow;
import io.driftbound.quadrature.internal.Quadrature;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PdmpTheoremsTest {
  private static final DriftError UNIT = new DriftError.Uniform(UpperBound.proved(1));

  @Test
  void isTightForTheZigZagWithTiltedRates() {
    LawPair laws = LawPair.of(x -> -x, x -> -x + 0.2);
    WeightedRateTheorem theorem = new WeightedRateTheorem(laws, x -> 0.2);
    assertThat(laws.distance()).isCloseTo(0.2, within(1e-12));
    assertThat(theorem.w1().orInfinity()).isBetween(0.2, 0.2000001);
    assertThat(
            ZigZagTheorem.ofDensities(StronglyConcave.STANDARD_NORMAL, UpperBound.proved(0.1)).w1())
        .isEqualTo(UpperBound.proved(0.2));
    assertThat(WeightedRateTheorem.ofProduct(List.of(theorem, theorem)).orInfinity())
        .isBetween(0.4, 0.4000001);
  }

  @Test
  void putsNoFloorOnCopiesThatStartAtOnePoint() {
    assertThat(ZigZagTheorem.declared(new PolynomialDecay(3, 3, 2), 0.1).w1().orInfinity())
        .isCloseTo(0.0375, within(1e-15));
    assertThat(PdmpTheorem.declared(0, 0.5, 2, 2, 0, 1).w1()).isEqualTo(UpperBound.assumed(0.25));
    assertThat(HmcTheorem.declared(0.5, Math.exp(-1), UNIT).w1())
        .isEqualTo(UpperBound.assumed(0.5));
    assertThatThrownBy(() -> PdmpTheorem.declared(3, 1, 2, 2, 0.1, 1))
        .hasMessageStartingWith("CF must be at least");
  }

  @Test
  void boundsTheSwitchingFlow() {
    SwitchingFlow flow = new SwitchingFlow(1, 1, 1, 1, 0);
    SwitchingFlow approximate = new SwitchingFlow(1, 1, 1.1, 0.9, 0.05);
    // Copies in two modes are e^−t − e^−2t apart, and copies at two points e^−t.
    double jumpConstant =
        Quadrature.supremum(
            t -> (t + 2) * (t + 2) * (Math.exp(-t) - Math.exp(-2 * t)), Quadrature.grid(0, 9, 90));
    assertThat(jumpConstant).isCloseTo(2.159601, within(5e-7));
    assertThat(flow.distanceTo(approximate)).isCloseTo(0.1, within(1e-11));
    assertThat(PdmpTheorem.of(flow, approximate).w1().orInfinity()).isCloseTo(0.1, within(1e-15));
    assertThat(PdmpTheorem.declared(4, jumpConstant, 2, 2, 0.05, 0.1).w1().orInfinity())
        .isCloseTo(0.207980, within(5e-7));
  }

  @Test
  void staysAboveTheDistanceForRandomFlows() {
    Random random = new Random(3);
    for (int trial = 0; trial < 25; trial++) {
      double[] c = random.doubles(6, -2, 2).map(Math::exp).toArray();
      SwitchingFlow flow = new SwitchingFlow(c[0], c[1], c[2], c[3], 0);
      SwitchingFlow other = new SwitchingFlow(c[0], c[1], c[4], c[5], 0.1 * random.nextGaussian());
      double bound = PdmpTheorem.of(flow, other).w1().orInfinity();
      assertThat(bound).as("trial %d", trial).isFinite();
      assertThat(flow.distanceTo(other))
          .isBetween(Math.abs(flow.mean() - other.mean()) - 1e-9, bound + 1e-9);
    }
  }

  @Test
  void givesTheFactorOfHmcOnAGaussian() {
    assertThat(HmcTheorem.ofGaussian(1, 1, 1, UNIT).w1().orInfinity())
        .isCloseTo(1.928211, within(5e-7));
    assertThat(HmcTheorem.ofGaussian(3, 1, 1e6, UNIT).w1().orInfinity()).isEqualTo(9);
  }

  @Test
  void matchesTheIntegratedGapOfCoupledCopies() {
    // Shared refreshes leave the gap's momentum at 0, and between them the gap turns at ω =
    // 1/(s√m).
    double omega = 1 / (1.5 * Math.sqrt(2));
    double[] edges = Quadrature.grid(0, 80, 400);
    double first =
        Quadrature.integral(t -> Math.exp(-0.7 * t) * Math.abs(Math.sin(omega * t)), edges)
            / (2 * omega);
    double kept =
        0.7 * Quadrature.integral(t -> Math.exp(-0.7 * t) * Math.abs(Math.cos(omega * t)), edges);
    assertThat(HmcTheorem.ofGaussian(1.5, 2, 0.7, UNIT).w1().orInfinity())
        .isCloseTo(first / (1 - kept), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "0.5, 8, 3", "2, 500, 0.1"})
  void coversEveryGaussianAtTheTunedRefresh(double least, double greatest, double mass) {
    double refresh = HmcTheorem.tunedRefresh(least, greatest, mass);
    double factor = HmcTheorem.ofConcave(StronglyConcave.declared(least), UNIT).w1().orInfinity();
    assertThat(factor).isCloseTo(4 / (Math.sqrt(3) * least), within(1e-14));
    for (double precision : Quadrature.grid(least, greatest, 20)) {
      assertThat(
              HmcTheorem.ofGaussian(1 / Math.sqrt(precision), mass, refresh, UNIT)
                  .w1()
                  .orInfinity())
          .isLessThan(factor);
    }
  }
}
