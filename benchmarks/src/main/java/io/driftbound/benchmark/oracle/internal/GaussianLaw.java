package io.driftbound.benchmark.oracle.internal;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A normal law. */
public record GaussianLaw(RealVector mean, RealMatrix covariance) implements Law {
  private static final double SDS = 8;

  /**
   * The law of a Langevin chain on the quadratic expansion. With curvature H and preconditioner M,
   * a step of size h takes the covariance V to (I − hMH) V (I − hMH)ᵀ + 2hM.
   */
  public static GaussianLaw ofLinearChain(Laplace fit, Steps steps) {
    int d = fit.regression().dimension();
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(d);
    RealMatrix preconditioner = steps.preconditioned() ? fit.covariance() : identity;
    RealMatrix pull = preconditioner.multiply(fit.regression().curvature(fit.mode()));
    RealMatrix covariance = MatrixUtils.createRealMatrix(d, d);
    for (int i = 1; i <= steps.count(); i++) {
      RealMatrix kept = identity.subtract(pull.scalarMultiply(steps.size(i)));
      covariance =
          kept.multiply(covariance)
              .multiply(kept.transpose())
              .add(preconditioner.scalarMultiply(2 * steps.size(i)));
    }
    return new GaussianLaw(fit.mode(), covariance);
  }

  @Override
  public Quantiles factor(Axis axis, Resolution resolution) {
    return Quantiles.normal(axis.place(mean), sd(axis), resolution);
  }

  @Override
  public Distribution marginal(Axis axis, Resolution resolution) {
    double centre = axis.place(mean);
    double sd = sd(axis);
    return new Distribution(
        x -> Normal.cdf((x - centre) / sd), centre - SDS * sd, centre + SDS * sd);
  }

  private double sd(Axis axis) {
    return Math.sqrt(axis.direction().dotProduct(covariance.operate(axis.direction()))) / axis.sd();
  }
}
