package io.driftbound.reference.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.linalg.Matrix;

/** A mean and an sd along a vector of the frame. */
public record Spread(double mean, double sd) {
  /** Those of a posterior, corrected by its drift error. */
  public static Spread of(WeightedSample sample, double[] direction) {
    Coefficient.Moments moments =
        new EstimatedBracket(sample, GaussianPartner.standard(direction.length))
            .through(Matrix.copyOf(direction))
            .moments(0);
    return new Spread(moments.mean(), moments.sd());
  }
}
