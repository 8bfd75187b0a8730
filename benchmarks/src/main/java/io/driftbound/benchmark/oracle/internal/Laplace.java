package io.driftbound.benchmark.oracle.internal;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A regression's log posterior, expanded about a point. */
public record Laplace(Regression regression, RealVector mode, RealMatrix covariance) {
  private static final int MOST_STEPS = 300;
  private static final double LONGEST_STEP = 1e9;
  private static final double LEAST_RIDGE = 1e-30;

  /** The distance from the mode, in sds, at which the search stops. */
  private static final double CONVERGED = 1e-11;

  private static final double SINGULAR = 1e-13;

  /**
   * The expansion about the mode. Newton's method gives each direction, with a ridge because the
   * start may be deep in a wall, whose curvature hides all other.
   */
  public static Laplace of(Regression regression) {
    RealVector point = new ArrayRealVector(regression.dimension());
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(regression.dimension());
    for (int i = 0; i < MOST_STEPS; i++) {
      Optional<Laplace> converged =
          at(regression, point).filter(fit -> fit.distanceFromMode() < CONVERGED);
      if (converged.isPresent()) {
        return converged.get();
      }
      RealMatrix curvature = regression.curvature(point);
      RealMatrix ridged =
          curvature.add(identity.scalarMultiply(SINGULAR * curvature.getTrace() + LEAST_RIDGE));
      point =
          climb(
              regression,
              point,
              new LUDecomposition(ridged, 0).getSolver().solve(regression.gradient(point)));
    }
    throw new Unsolved("the mode was not found");
  }

  /** Goes most of the way to the highest point on a ray, and never past it. */
  private static RealVector climb(Regression regression, RealVector point, RealVector step) {
    DoublePredicate rises =
        length -> regression.gradient(point.combine(1, length, step)).dotProduct(step) > 0;
    double low = 0;
    double high = 1;
    while (high < LONGEST_STEP && rises.test(high)) {
      low = high;
      high *= 2;
    }
    for (int i = 0; i < MOST_STEPS && high - low > 0.01 * high; i++) {
      double middle = (low + high) / 2;
      if (rises.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return point.combine(1, low, step);
  }

  /** The expansion about a supposed mode, unless the curvature there is singular. */
  public static Optional<Laplace> at(Regression regression, RealVector point) {
    RealMatrix curvature = regression.curvature(point);
    DecompositionSolver solver =
        new LUDecomposition(curvature, SINGULAR * curvature.getTrace() + Double.MIN_NORMAL)
            .getSolver();
    return solver.isNonSingular()
        ? Optional.of(new Laplace(regression, point, solver.getInverse()))
        : Optional.empty();
  }

  /** The length of Newton's next step, in sds. */
  public double distanceFromMode() {
    return sd(regression.gradient(mode));
  }

  /** The sd of a linear combination of the coefficients. Of a row's predictors, it is the reach. */
  public double sd(RealVector combination) {
    return Math.sqrt(combination.dotProduct(covariance.operate(combination)));
  }

  /** The greatest sd of any row's linear predictor. */
  public double greatestReach() {
    return regression.rows().stream().mapToDouble(row -> sd(row.x())).max().orElseThrow();
  }

  /** The posterior mean to first order: the mode plus ½ Σ Σᵢ φᵢ‴ reachᵢ² xᵢ. */
  public RealVector correctedMean() {
    RealVector pull = new ArrayRealVector(regression.dimension());
    for (Row row : regression.rows()) {
      double third = row.total() * regression.derivatives(row, mode).third();
      pull.combineToSelf(1, third * Math.pow(sd(row.x()), 2) / 2, row.x());
    }
    return mode.add(covariance.operate(pull));
  }

  /** The whitened unit step that raises a combination the most. */
  RealVector stepAlong(RealVector combination) {
    return covariance.operate(combination).mapDivide(sd(combination));
  }

  /** In two dimensions, the whitened unit step that leaves a combination unchanged. */
  RealVector stepAcross(RealVector combination) {
    RealVector across =
        new ArrayRealVector(new double[] {-combination.getEntry(1), combination.getEntry(0)});
    return across.mapDivide(
        Math.sqrt(across.dotProduct(regression.curvature(mode).operate(across))));
  }

  double third(RealVector u, RealVector v, RealVector w) {
    return regression.third(mode, u, v, w);
  }
}
