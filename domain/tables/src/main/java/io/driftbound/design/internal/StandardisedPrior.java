package io.driftbound.design.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;

/** A user's prior, as it applies to the coefficients of the standardised columns. */
final class StandardisedPrior {
  private static final double DEFAULT_SD = 2.5;

  private StandardisedPrior() {}

  static GaussianPrior of(Prior prior, Standardisation columns, Family family, Moments response) {
    int d = columns.kept().length;
    if (prior instanceof Prior.Flat) {
      return GaussianPrior.flat(d);
    }
    if (prior instanceof Prior.Normal normal) {
      return GaussianPrior.isotropic(d, normal.sd()).through(columns.toOriginal());
    }
    boolean continuous = family.response() == Family.Response.CONTINUOUS;
    double sd = DEFAULT_SD * (continuous ? response.sd() : 1);
    // Each slope times its column's sd, and the intercept at the column means.
    Matrix root =
        Matrix.of(
            d,
            d,
            (i, j) ->
                ((i == j ? columns.sds()[j] : 0)
                        + (i == 0 ? columns.means()[j] - columns.centre(j) : 0))
                    / columns.scale(j)
                    / sd);
    return new GaussianPrior(
        root,
        Vectors.of(d, j -> continuous && columns.intercept() && j == 0 ? response.mean() / sd : 0));
  }
}
