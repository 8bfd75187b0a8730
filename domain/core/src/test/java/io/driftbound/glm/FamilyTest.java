package io.driftbound.glm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** The built-in likelihoods against Commons Math's distributions. */
class FamilyTest {

  private static void assertAgrees(
      Family family, double y, double weight, DoubleUnaryOperator oracle) {
    for (double eta = -3; eta <= 4.5; eta += 0.37) {
      assertThat(weight * (family.logLikelihood(y, eta) - family.logLikelihood(y, 0)))
          .as("%s at %g", family.name(), eta)
          .isCloseTo(oracle.applyAsDouble(eta) - oracle.applyAsDouble(0), within(1e-8));
    }
  }

  @Test
  void logistic() {
    assertAgrees(
        Family.logistic(),
        0.3,
        10,
        eta -> new BinomialDistribution(10, 1 / (1 + Math.exp(-eta))).logProbability(3));
  }

  @Test
  void probit() {
    assertAgrees(
        Family.probit(),
        0.3,
        10,
        eta ->
            new BinomialDistribution(10, new NormalDistribution().cumulativeProbability(eta))
                .logProbability(3));
  }

  @Test
  void poisson() {
    assertAgrees(
        Family.poisson(), 7, 1, eta -> new PoissonDistribution(Math.exp(eta)).logProbability(7));
  }

  @Test
  void negativeBinomial() {
    assertAgrees(
        Family.negativeBinomial(3),
        7,
        1,
        eta -> new PascalDistribution(3, 3 / (3 + Math.exp(eta))).logProbability(7));
  }

  @Test
  void gaussian() {
    assertAgrees(Family.gaussian(2), 1.5, 1, eta -> new NormalDistribution(eta, 2).logDensity(1.5));
  }

  @Test
  void probitKeepsItsDigitsFarIntoTheTail() {
    for (double eta = -30; eta < 0; eta += 0.173) {
      assertThat(Family.probit().logLikelihood(1, eta))
          .isCloseTo(
              Math.log(new NormalDistribution().cumulativeProbability(eta)),
              withinPercentage(1e-10));
    }
    assertThat(Family.probit().weight(1, -1e4)).isCloseTo(1 - 1e-8, within(1e-14));
  }

  @Test
  void anImpossibleConstantIsRefusedByItsOption() {
    assertThatThrownBy(() -> Family.negativeBinomial(0)).hasMessageContaining("Dispersion");
    assertThatThrownBy(() -> Family.gaussian(Double.NaN)).hasMessageContaining("Sigma");
  }
}
