package io.driftbound.reference.internal;

import io.driftbound.ladder.internal.Draw;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.ladder.internal.Weights;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;

/**
 * The Gaussian with a posterior's own mean and covariance, whose sds are the units of distance
 * where the Laplace approximation's may be wildly off.
 *
 * @param chart from N(0, I) to that Gaussian, in the frame
 * @param slack the share by which a distance in these units may be off, since they are estimated
 * @param dense whether the correlations are the sample's, and not the frame's
 */
record MomentFit(Chart chart, double slack, boolean dense) {
  private static final int MOST_DENSE = 200;

  /** The identities make the moments less noisy only while the drift error is this small. */
  private static final double NEARLY_NORMAL = 0.5;

  static MomentFit of(PosteriorDraws draws, LinearAlgebra algebra) {
    WeightedSample sample = draws.sample();
    double[] weights = sample.weights();
    double[][] points = sample.draws().stream().map(Draw::z).toArray(double[][]::new);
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
      return new MomentFit(diagonal, 0, false);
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
        slack(sample, corrected.isPresent() ? errors : places, places),
        true);
  }

  private static Optional<Chart> turned(Chart chart, Matrix covariance, LinearAlgebra algebra) {
    return algebra
        .cholesky(covariance)
        .map(root -> chart.then(new Chart.Dense(root, Inverse.of(root))));
  }

  /** Three standard errors of one sd, and the bias of whitening d coordinates by noisy ones. */
  private static double slack(WeightedSample sample, double[][] first, double[][] second) {
    int d = first[0].length;
    double[] errors =
        Vectors.of(
            d, j -> sample.mean(Vectors.of(first.length, s -> first[s][j] * second[s][j])).error());
    return 1.5 * Vectors.max(errors) + Vectors.dot(errors, errors);
  }

  /** The view in these units. */
  View whitened() {
    int d = chart.origin().length;
    return View.of(
            chart
                .dense()
                .map(Chart.Dense::inverse)
                .orElseGet(() -> Matrix.diagonal(Vectors.of(d, j -> 1 / chart.scales()[j]))))
        .withSlack(slack);
  }
}
