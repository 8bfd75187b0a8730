package io.driftbound.hmc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.checks.internal.Checks;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.internal.Estimate;
import io.driftbound.sampler.internal.Funnel;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.sampler.internal.UncheckedDraws;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HmcWarmUpTest {
  /** The sds are 0.01, 1 and 30, and the first two have a correlation of 0.99. */
  private static final Matrix COVARIANCE =
      Matrix.copyOf(
          new double[] {1e-4, 0.0099, 0}, new double[] {0.0099, 1, 0}, new double[] {0, 0, 900});

  private static final double[] MEAN = {0.05, -3, 100};

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void itFindsTheMassAndWhitensItFromAPoorGuess(long seed) {
    HmcWarmUp.Tuned tuned =
        HmcStarts.of(Posteriors.of(Posteriors.normal(MEAN, COVARIANCE)))
            .tune(
                HmcWarmUp.COPIES,
                new double[0][],
                Posteriors.ALGEBRA,
                Posteriors.stream(seed),
                Progress.SILENT);

    double[][] images =
        tuned
            .chain()
            .map()
            .outward(
                Stream.concat(
                        Stream.<double[]>of(new double[3]), Stream.of(Matrix.identity(3).toArray()))
                    .toArray(double[][]::new));
    Matrix whitened = Inverse.of(Matrix.of(3, 3, (i, j) -> images[j + 1][i] - images[0][i]));
    // The fit is exact for a normal law, but for its ridge.
    assertThat(
            whitened
                .times(COVARIANCE)
                .times(whitened.transpose())
                .minus(Matrix.identity(3))
                .frobeniusNorm())
        .isLessThan(0.01);
    double[] centre = Vectors.mean(tuned.chain().map().outward(tuned.state().positions()));
    // The squared length of a standard normal vector in three coordinates passes 21 once in 10,000.
    assertThat(
            HmcWarmUp.COPIES
                * Math.pow(Vectors.norm(whitened.times(Vectors.minus(centre, MEAN))), 2))
        .isLessThan(21);
    assertThat(tuned.state().acceptance()).isGreaterThan(0.7);
    assertThat(tuned.chain().meanLeaps()).isLessThan(6);
  }

  @Test
  void theSamplerPassesItsChecksAndHasTheExactMean() {
    Posterior posterior = Posteriors.of(Posteriors.logGamma(0.8));
    UncheckedDraws draws =
        HmcSampler.on(Posteriors.context(posterior, 1)).orElseThrow().extendTo(12_000);

    Estimate mean = draws.sample().mean(draw -> draw.z()[0]);
    assertThat(Checks.judge(Posteriors.context(posterior, 1), draws, 1).doubts()).isEmpty();
    assertThat(mean.error()).isLessThan(0.03);
    assertThat(mean.value()).isCloseTo(Gamma.digamma(0.8), within(4.5 * mean.error()));
  }

  /** The copies start four sds down the neck, where the density is far higher than at the mass. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void itLeavesAFunnelsNeck(long seed) {
    Funnel funnel = new Funnel(10, false);
    double[] neck = Vectors.of(10, j -> j == 0 ? -4 * Funnel.SD : Math.exp(-4 * Funnel.SD));
    HmcWarmUp warmUp =
        HmcStarts.cold(
            funnel, List.of(neck), Posteriors.ALGEBRA, Posteriors.stream(seed), Progress.SILENT);
    warmUp.approach();
    HmcWarmUp.Tuned tuned = warmUp.tune(HmcWarmUp.COPIES, new double[0][]);
    double[] logSds = Images.transposed(tuned.chain().map().outward(tuned.state().positions()))[0];
    double error = Funnel.SD / Math.sqrt(logSds.length);
    assertThat(Estimate.of(logSds).value()).isCloseTo(0, within(4 * error));
    assertThat(Vectors.norm(logSds) / Math.sqrt(logSds.length))
        .isCloseTo(Funnel.SD, within(4 * error / Math.sqrt(2)));
    assertThat(tuned.chain().meanLeaps()).isLessThan(6);
  }
}
