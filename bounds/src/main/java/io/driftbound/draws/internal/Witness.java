package io.driftbound.draws.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.GaussianNorm;
import io.driftbound.reference.internal.NormalLaw;

/**
 * A 1-Lipschitz function that is chosen to tell one Gaussian from another: Σ cⱼ |vⱼ·x − tⱼ| with
 * ‖c‖ = 1 and orthonormal vⱼ. Along each vⱼ, tⱼ is where the two distribution functions cross. It
 * sees a wrong correlation, which no coefficient's marginal shows.
 */
final class Witness {
  /** Crossings further out than so many sds are moved in; the term is as good as linear there. */
  private static final double REACH = 8;

  private final Matrix directions;
  private final double[] crossings;
  private final double[] weights;

  /** The function of z whose mean is higher under the law than under the other, in this view. */
  Witness(NormalLaw law, NormalLaw other, Matrix axes, LinearAlgebra algebra) {
    directions =
        algebra
            .spectrum(law.covariance(axes).minus(other.covariance(axes)))
            .vectors()
            .transpose()
            .times(axes);
    crossings = new double[axes.rows()];
    double[] gains = new double[axes.rows()];
    for (int j = 0; j < gains.length; j++) {
      double[] direction = directions.row(j);
      Spread spread = law.along(direction);
      double mean = other.along(direction).mean();
      double sd = other.along(direction).sd();
      double shift = spread.mean() - mean;
      double widening = spread.sd() - sd;
      double crossing = shift == 0 ? 0 : -shift / widening;
      crossings[j] = mean + sd * Math.max(-REACH, Math.min(REACH, crossing));
      gains[j] = Math.copySign(GaussianNorm.folded(shift, widening), widening);
    }
    double length = Vectors.norm(gains);
    weights = length > 0 ? Vectors.scaled(1 / length, gains) : gains;
  }

  double at(double[] z) {
    double[] along = directions.times(z);
    double sum = 0;
    for (int j = 0; j < along.length; j++) {
      sum += weights[j] * Math.abs(along[j] - crossings[j]);
    }
    return sum;
  }
}
