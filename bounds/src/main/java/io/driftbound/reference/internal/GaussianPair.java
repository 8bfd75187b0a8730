package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.units.internal.View;
import java.util.Optional;

/**
 * The distances between two Gaussians of the frame, which take no random numbers.
 *
 * @param first in the coordinates where the second is N(0, I)
 * @param axes from those coordinates to the frame, unless they are the frame's
 */
public record GaussianPair(NormalLaw first, Optional<Matrix> axes) {
  /** The pair whose second is the image of N(0, I) under a chart that is dense, or the identity. */
  public static GaussianPair of(GaussianPartner first, Chart second, LinearAlgebra algebra) {
    Matrix covariance = first.covariance().orElseGet(() -> Matrix.identity(first.mean().length));
    return new GaussianPair(
        NormalLaw.of(
            second.inward(new double[][] {first.mean()})[0],
            second
                .dense()
                .map(Chart.Dense::inverse)
                .map(inverse -> inverse.times(covariance).times(inverse.transpose()))
                .orElse(covariance)
                .symmetrised(),
            algebra),
        second.dense().map(Chart.Dense::axes));
  }

  /** Upper bounds in a view. */
  public Distances atMost(View view) {
    return first.fromStandard(image(view));
  }

  /** A lower bound on W1 in a view. */
  double atLeast(View view) {
    return first.fromStandardAtLeast(image(view));
  }

  private Matrix image(View view) {
    return axes.map(view.axes()::times).orElseGet(view::axes);
  }
}
