package io.driftbound.theorem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.Geometric;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.diffusion.OrnsteinUhlenbeckNoise;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.LawPair;
import io.driftbound.process.LongRun;
import io.driftbound.random.RandomStream;
import io.driftbound.regression.Regression;
import io.driftbound.target.Gaussian;
import io.driftbound.target.GaussianMixture;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriftTheoremTest {
  @Test
  void isAttainedByShiftedGaussians() {
    Gaussian target = Gaussian.isotropic(new double[] {1, 2, 3}, 1.5);
    double[] shift = {0.3, 0, -0.4};
    double exact = Vectors.norm(Vectors.minus(target.withDrift(1, shift).mean(), target.mean()));
    Geometric contraction = Geometric.declared(1, Math.exp(-1 / 2.25));
    DriftError error = DriftError.Uniform.declared(0.5);
    assertThat(new DriftTheorem(contraction, error).w1().orInfinity())
        .isCloseTo(exact, within(1e-14));
    assertThat(new DriftTheorem(target.concavity(), error).w1().orInfinity())
        .isCloseTo(exact, within(1e-14));
    assertThat(new DriftTheorem(contraction.asPolynomial(4), error).w1().orInfinity())
        .isGreaterThan(exact);
  }

  @Test
  void takesTheWeakestBasis() {
    DriftError proved = new DriftError.Uniform(UpperBound.proved(1));
    assertThat(new DriftTheorem(StronglyConcave.STANDARD_NORMAL, proved).w1())
        .isEqualTo(UpperBound.proved(1));
    assertThat(new DriftTheorem(StronglyConcave.declared(2), proved).w1())
        .isEqualTo(UpperBound.assumed(0.5));
  }

  @Test
  void takesAPointwiseErrorFromDraws() {
    Gaussian wide = Gaussian.isotropic(new double[2], 2);
    RandomStream random = LongRun.random();
    double[][] draws =
        Stream.generate(() -> wide.draw(random)).limit(10_000).toArray(double[][]::new);
    UpperBound mean = DriftError.Pointwise.sampled(x -> 0.75 * Vectors.norm(x), draws).mean();
    double exact = 1.5 * Math.sqrt(Math.PI / 2);
    assertThat(mean.orInfinity()).isBetween(exact, 1.04 * exact);
    assertThat(mean.known().orElseThrow().basis()).isEqualTo(Basis.ESTIMATED);
  }

  @Test
  void boundsOrnsteinUhlenbeckNoise() {
    OrnsteinUhlenbeckNoise noise = new OrnsteinUhlenbeckNoise(1, 1);
    UpperBound bound =
        new DriftTheorem(StronglyConcave.STANDARD_NORMAL, noise.linearError(1, 1)).w1();
    assertThat(bound.orInfinity()).isCloseTo(0.325735, within(5e-7));
    assertThat(noise.linearDistance(1, 1)).isCloseTo(0.179320, within(5e-7));
    for (double k : new double[] {0.01, 3, 100}) {
      double sharp =
          new DriftTheorem(StronglyConcave.declared(k), noise.linearError(k, 5)).w1().orInfinity();
      assertThat(sharp)
          .isBetween(noise.linearDistance(k, 5), noise.error(5).mean().orInfinity() / k);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 2, 3})
  void boundsTheShiftedMixture(double delta) {
    GaussianMixture mixture = new GaussianMixture(delta);
    DoubleUnaryOperator drift = x -> mixture.gradient(new double[] {x})[0];
    double exact = LawPair.of(drift, x -> drift.applyAsDouble(x) + 0.25).distance();
    assertThat(mixture.shiftedDistance(0.25)).isCloseTo(exact, within(1e-10));
    assertThat(
            new DriftTheorem(mixture.profile(), DriftError.Uniform.declared(0.25))
                .w1()
                .orInfinity())
        .isGreaterThan(exact);
  }

  /** The plain normal interval misses a skewed mean several times as often as it claims. */
  @Test
  void aSampledErrorCoversASkewedMeanWithFewDraws() {
    int runs = 2000;
    int misses = 0;
    for (long seed = 0; seed < runs; seed++) {
      RandomStream random = Regression.stream(seed);
      double[][] draws =
          Stream.generate(() -> random.normals(1)).limit(100).toArray(double[][]::new);
      misses +=
          DriftError.Pointwise.sampled(x -> x[0] * x[0], draws).mean().orInfinity() < 1 ? 1 : 0;
    }
    assertThat(misses)
        .isLessThanOrEqualTo(
            new BinomialDistribution(runs, 0.01).inverseCumulativeProbability(0.999));
  }
}
