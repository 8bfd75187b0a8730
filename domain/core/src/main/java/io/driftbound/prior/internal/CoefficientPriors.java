package io.driftbound.prior.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;

/**
 * Independent priors on linear functions of a regression's coordinates.
 *
 * @param functionals from the coordinates to the numbers that have those priors: the coefficients,
 *     except that the intercept may be taken at the column means
 */
public record CoefficientPriors(List<PriorLaw> laws, AffineMap functionals) {
  /** The same priors as a function of z, where the coordinates are map(z). */
  public CoefficientPriors through(AffineMap map) {
    return new CoefficientPriors(laws, functionals.after(map));
  }

  /** Whether their log density is a quadratic. */
  public boolean areGaussian() {
    return laws.stream().allMatch(PriorLaw::isGaussian);
  }

  /** Whether any holds its number above 0. */
  public boolean anyPositive() {
    return laws.stream().anyMatch(PriorLaw::isPositive);
  }

  /** How many are flat. */
  public long flatCount() {
    return laws.stream().filter(law -> law.likeness().isEmpty()).count();
  }

  /** The log density, up to a constant. */
  public double logDensity(double[] x) {
    double[] values = functionals.apply(x);
    return Vectors.sum(Vectors.of(values.length, j -> laws.get(j).logDensity(values[j])));
  }

  /** Its gradient. */
  public double[] gradient(double[] x) {
    double[] values = functionals.apply(x);
    return functionals
        .axes()
        .transposeTimes(Vectors.of(values.length, j -> laws.get(j).slope(values[j])));
  }

  /** Minus the Hessian, without the part of any law that is convex there. */
  public Matrix precision(double[] x) {
    double[] values = functionals.apply(x);
    double[] roots =
        Vectors.of(values.length, j -> Math.sqrt(Math.max(0, laws.get(j).curvature(values[j]))));
    Matrix root =
        Matrix.of(values.length, x.length, (i, j) -> roots[i] * functionals.axes().get(i, j));
    return root.transpose().times(root);
  }
}
