package io.driftbound.draws.internal;

import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.approximation.internal.DrawChecks.Figure;
import io.driftbound.certificate.Coefficient;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.SampleMean;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One coefficient's draws against its exact marginal, in sds of the Laplace approximation. Each
 * noise is what a perfect sample of the same effective size stays under 99 times in 100.
 *
 * @param meanError the draws' mean less the exact one
 * @param sdError the draws' sd less the exact one
 * @param w1 between the draws themselves and the sample of the posterior
 * @param typicalNoise the mean of the part of that W1 which is due to the two samples' finite sizes
 * @param noiseMargin how far that part may pass its mean
 */
public record MarginalCheck(
    double effectiveSize,
    Figure meanError,
    Figure sdError,
    Figure w1,
    double typicalNoise,
    double noiseMargin) {
  /** The figures that reports give. */
  DrawChecks.Marginal figures() {
    return new DrawChecks.Marginal(effectiveSize, meanError, sdError, w1);
  }

  /** Compares the two along a unit vector. */
  static MarginalCheck of(DrawSeries series, PosteriorDraws posterior, double[] direction) {
    double[] own = series.values(z -> Vectors.dot(direction, z));
    WeightedSample sample = posterior.sample();
    double[] exact =
        sample.draws().stream().mapToDouble(draw -> Vectors.dot(direction, draw.z())).toArray();
    Coefficient.Moments moments =
        new EstimatedBracket(sample, GaussianPartner.standard(direction.length))
            .through(Matrix.copyOf(direction))
            .moments(0);
    return of(own, series.effectiveSize(own), posterior, exact, moments);
  }

  /**
   * Compares values that are worth so many independent ones with those at the posterior's draws.
   */
  static MarginalCheck of(
      double[] own,
      double size,
      PosteriorDraws posterior,
      double[] exact,
      Coefficient.Moments moments) {
    double quantile = DrawSeries.quantile(size);
    WeightedSample sample = posterior.sample();
    double exactSize = posterior.diagnostics().effectiveSize();
    double sd = moments.sd();
    double kurtosis =
        sample
            .mean(Vectors.of(exact.length, s -> Math.pow((exact[s] - moments.mean()) / sd, 4)))
            .value();
    SampleMean mean = SampleMean.of(own);
    double ownSd = mean.standardError() * Math.sqrt(own.length);
    double both = Math.sqrt(1 / size + 1 / exactSize);
    Areas areas = Areas.of(own, size, exact, sample.weights(), exactSize);
    return new MarginalCheck(
        size,
        new Figure(
            mean.value() - moments.mean(),
            quantile * Math.hypot(sd / Math.sqrt(size), moments.meanError())),
        new Figure(ownSd - sd, quantile * sd * Math.sqrt(Math.max(3, kurtosis) - 1) / 2 * both),
        new Figure(
            areas.between(), (Areas.MEAN_ABSOLUTE * areas.exactSpread() + quantile * sd) * both),
        Areas.MEAN_ABSOLUTE * areas.noise(),
        // No 1-Lipschitz function varies more than its argument, and W1 is the largest of them.
        quantile * Math.hypot(Math.max(sd, ownSd) / Math.sqrt(size), sd / Math.sqrt(exactSize)));
  }

  /** A lower bound on W1 between the laws, with the margin widened by a factor. */
  double atLeast(double widening) {
    return w1.value() - typicalNoise - widening * noiseMargin;
  }

  /** An upper bound on W1 between the laws, unless the draws missed a far tail of theirs. */
  double atMost() {
    return w1.value() + typicalNoise + noiseMargin;
  }

  /**
   * Integrals of two distribution functions: F of n effective draws and G of S.
   *
   * @param between ∫ |F − G|
   * @param noise ∫ (F(1 − F)/n + G(1 − G)/S)^½
   * @param exactSpread ∫ (G(1 − G))^½
   */
  private record Areas(double between, double noise, double exactSpread) {
    static final double MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI);

    static Areas of(
        double[] draws, double size, double[] exact, double[] weights, double exactSize) {
      double[] own = draws.clone();
      Arrays.sort(own);
      int[] order =
          IntStream.range(0, exact.length)
              .filter(s -> weights[s] != 0)
              .boxed()
              .sorted(Comparator.comparingDouble(s -> exact[s]))
              .mapToInt(s -> s)
              .toArray();
      double between = 0;
      double noise = 0;
      double exactSpread = 0;
      double mass = 0;
      double previous = Math.min(own[0], exact[order[0]]);
      for (int i = 0, s = 0; i < own.length || s < order.length; ) {
        boolean ownIsNext = s == order.length || (i < own.length && own[i] <= exact[order[s]]);
        double next = ownIsNext ? own[i] : exact[order[s]];
        double f = (double) i / own.length;
        double g = s == order.length ? 1 : Math.max(0, Math.min(1, mass));
        between += (next - previous) * Math.abs(f - g);
        noise += (next - previous) * Math.sqrt(f * (1 - f) / size + g * (1 - g) / exactSize);
        exactSpread += (next - previous) * Math.sqrt(g * (1 - g));
        previous = next;
        if (ownIsNext) {
          i++;
        } else {
          mass += weights[order[s++]];
        }
      }
      return new Areas(between, noise, exactSpread);
    }
  }
}
