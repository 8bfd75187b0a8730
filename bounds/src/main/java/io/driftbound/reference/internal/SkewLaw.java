package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.glm.internal.SkewMap;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.units.internal.View;

/**
 * The skew approximation, the law of G + φ(G).
 *
 * @param centred the Gaussian N(m, I) with the same mean
 */
public record SkewLaw(SkewMap map, GaussianPartner centred) {
  /** The law that a map makes. */
  public static SkewLaw of(SkewMap map) {
    return new SkewLaw(map, GaussianPartner.shifted(map.mean()));
  }

  /** The mean and sd along a unit vector. */
  public Spread along(double[] direction) {
    return new Spread(
        Vectors.dot(direction, map.mean()),
        Math.sqrt(1 + map.covariance(Matrix.copyOf(direction)).trace()));
  }

  /** At least W2 between the images of this law and of the centred Gaussian. */
  double fromCentred(Matrix axes) {
    return Math.sqrt(Math.max(0, map.covariance(axes).trace())) * (1 + 1e-9);
  }

  /** Upper bounds for this law, from those for the centred Gaussian. */
  Distances beyond(Distances gaussian, View view) {
    double leg = fromCentred(view.axes());
    return Triangle.sum(gaussian, Triangle.exact(leg, leg));
  }
}
