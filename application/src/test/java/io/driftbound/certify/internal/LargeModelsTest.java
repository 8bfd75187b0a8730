package io.driftbound.certify.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.Driftbound;
import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.DensityRequest;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.NamedDensity;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Certificates of models too large for a matrix or for all their draws, against exact answers. */
class LargeModelsTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  private static Certificate certify(NamedDensity density, Approximation approximation) {
    return DRIFTBOUND.run(
        DensityRequest.of(density).withApproximation(approximation).withExactDraws(true));
  }

  @Test
  void aMeanFieldFitGetsTheWholeTableAndABracketAboutTheTruth() {
    Certificate found = certify(Densities.levelled(600), Densities.meanField(600));
    Coefficient level = found.coefficients().get(0);
    double truth = Math.sqrt(2 / Math.PI) * (1 - 1 / Math.sqrt(Densities.LEVEL_VARIANCE));
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(found.marginals().worst()).contains("x1");
    assertThat(truth)
        .isBetween(
            found.marginals().w1().lower().orElseThrow(),
            found.marginals().w1().upper().orInfinity());
    assertThat(found.marginals().w1().upper().orInfinity()).isLessThan(truth + 0.15);
    assertThat(found.verdict()).isEqualTo(Verdict.EXCEEDS);
    assertThat(level.exact().orElseThrow().sd())
        .isCloseTo(
            Math.sqrt(Densities.LEVEL_VARIANCE / 600),
            within(4 * found.sdError("x1").orElseThrow()));
    assertThat(found.coefficients())
        .hasSize(601)
        .allSatisfy(
            one ->
                assertThat(one.exact().orElseThrow().mean())
                    .isCloseTo(0, within(0.02 * one.exact().orElseThrow().sd())));
    assertThat(found.exactDraws()).isPresent();
  }

  @Test
  void skewedValuesGetTheirExactMomentsAndTheLaplaceApproximationNeedsNoHessian() {
    Certificate found = certify(Densities.gammas(2001, 8), new Approximation.Laplace());
    GammaDistribution exact = new GammaDistribution(8, 1);
    LogNormalDistribution laplace = new LogNormalDistribution(Math.log(8), 1 / Math.sqrt(8));
    double truth =
        Densities.w1(exact::inverseCumulativeProbability, laplace::inverseCumulativeProbability)
            / Math.sqrt(8);
    assertThat(found.diagnostics().orElseThrow().reliable()).isTrue();
    assertThat(truth)
        .isBetween(
            found.marginals().w1().lower().orElseThrow(),
            found.marginals().w1().upper().orInfinity());
    // Each value's own ends are at 99%, and its mean's error is a t on 31 degrees of freedom.
    assertThat(found.coefficients())
        .filteredOn(
            one -> one.w1().lower().orElseThrow() > truth || one.w1().upper().orInfinity() < truth)
        .hasSizeLessThan(20);
    assertThat(found.coefficients())
        .map(one -> one.exact().orElseThrow())
        .allSatisfy(moments -> assertThat(moments.meanError()).isLessThan(0.02 * moments.sd()))
        .filteredOn(moments -> Math.abs(moments.mean() - 8) > 2.74 * moments.meanError())
        .hasSizeLessThan(40);
    assertThat(found.coefficients().get(0).approximateMean())
        .isCloseTo(laplace.getNumericalMean(), within(0.2));
  }

  @Test
  void aFewCoordinatesMayHaveVeryManyValues() {
    int count = 10_500;
    NamedDensity density =
        NamedDensity.of(
            Densities.of(2, x -> -Vectors.dot(x, x) / 2, x -> Vectors.scaled(-1, x)),
            IntStream.range(0, count).mapToObj(k -> "v" + k).toList(),
            x -> Vectors.of(count, k -> k == 0 ? 5 : k + k * x[0] + x[1]));
    Certificate found = DRIFTBOUND.run(DensityRequest.of(density));
    assertThat(found.marginals().verdict()).isEqualTo(Verdict.WITHIN);
    assertThat(found.coefficients().get(0).exact().orElseThrow().sd()).isZero();
    assertThat(found.coefficients().get(1000).exact().orElseThrow().sd())
        .isCloseTo(1000, withinPercentage(6));
  }

  @Test
  void aWrongGradientIsStillNamed() {
    NamedDensity wrong =
        Densities.of(600, x -> x[0] - Vectors.dot(x, x) / 2, x -> Vectors.scaled(-1, x));
    assertThatThrownBy(() -> certify(wrong, Densities.meanField(599)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gradient does not match the log density along 'x1'");
  }
}
