package io.driftbound.units.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Risk;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.Optional;

/**
 * The Gaussian with a posterior's own mean and covariance, whose sds are the units of distance
 * where the Laplace approximation's may be wildly off.
 *
 * @param chart from N(0, I) to that Gaussian, in the frame; it is diagonal if the draws are too few
 *     to fix the correlations
 * @param errors the standard error of each whitened coordinate's variance
 */
record MomentFit(Chart chart, double[] errors, int degreesOfFreedom) {
  private static final int MOST_DENSE = 200;

  /** The identities make the moments less noisy only while the drift error is this small. */
  private static final double NEARLY_NORMAL = 0.5;

  static MomentFit of(PosteriorDraws draws, LinearAlgebra algebra) {
    WeightedSample sample = draws.sample();
    double[] weights = sample.weights();
    double[][] points = sample.points();
    int d = points[0].length;
    double[] mean = Vectors.mean(points, weights);
    double[] sds =
        Vectors.of(
            d, j -> Math.sqrt(sample.mean(draw -> Math.pow(draw.z()[j] - mean[j], 2)).value()));
    Chart diagonal = Chart.diagonal(mean, Vectors.of(d, j -> sds[j] > 0 ? sds[j] : 1));
    Optional<Chart> plain =
        d > MOST_DENSE || draws.diagnostics().effectiveSize() < 3 * d
            ? Optional.empty()
            : turned(
                Chart.identity(d).at(mean), Weights.covariance(points, points, weights), algebra);
    if (plain.isEmpty()) {
      // These units are named for what they are, so their noise is no error.
      return new MomentFit(diagonal, new double[d], sample.degreesOfFreedom());
    }
    double[][] places = plain.get().inward(points);
    double[][] errors =
        plain.get().pull(sample.draws().stream().map(Draw::gradient).toArray(double[][]::new));
    Vectors.add(errors, places);
    double size =
        Vectors.dot(weights, Vectors.of(weights.length, s -> Vectors.dot(errors[s], errors[s])))
            / d;
    Optional<Chart> corrected =
        draws.diagnostics().reliable() && size < NEARLY_NORMAL
            ? turned(
                plain
                    .get()
                    .at(plain.get().outward(new double[][] {Vectors.mean(errors, weights)})[0]),
                Matrix.identity(d).plus(Weights.covariance(errors, places, weights).symmetrised()),
                algebra)
            : Optional.empty();
    return new MomentFit(
        corrected.orElse(plain.get()),
        errors(sample, corrected.isPresent() ? errors : places, places),
        sample.degreesOfFreedom());
  }

  private static Optional<Chart> turned(Chart chart, Matrix covariance, LinearAlgebra algebra) {
    return algebra
        .cholesky(covariance)
        .map(root -> chart.then(new Chart.Dense(root, Inverse.of(root))));
  }

  private static double[] errors(WeightedSample sample, double[][] first, double[][] second) {
    return Vectors.of(
        first[0].length,
        j -> sample.mean(Vectors.of(first.length, s -> first[s][j] * second[s][j])).error());
  }

  /**
   * The view in these units. They may be off by the margin of the worst sd, and by the bias of
   * whitening d coordinates by noisy ones. That margin adds to a bracket's own, which covers the
   * error of their sum, and so takes no risk from it.
   */
  View whitened(Risk risk) {
    int d = chart.origin().length;
    double slack =
        risk.among(2 * d).quantile(degreesOfFreedom) * Vectors.max(errors) / 2
            + Vectors.dot(errors, errors);
    return View.of(
            chart
                .dense()
                .map(Chart.Dense::inverse)
                .orElseGet(() -> Matrix.diagonal(Vectors.of(d, j -> 1 / chart.scales()[j]))),
            risk)
        .withSlack(slack);
  }
}
