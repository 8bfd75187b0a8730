package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.target.NamedDensity;
import java.util.Arrays;
import java.util.List;

/**
 * A regression in which some priors hold a coefficient above 0. Each coordinate is then one of the
 * numbers that have a prior, or its logarithm if it must be positive, about a guess and in about
 * its sds.
 */
public final class PositiveCoefficients implements NamedDensity {
  private final RegressionDensity regression;
  private final List<PriorLaw> laws;

  /** From the regression's own coordinates to the numbers that have priors, and back. */
  private final AffineMap functionals;

  private final Matrix inverse;
  private final double[] origin;
  private final double[] units;

  /** Changes a regression's coordinates. */
  public PositiveCoefficients(RegressionDensity regression) {
    this.regression = regression;
    this.laws = regression.priors().laws();
    this.functionals = regression.withScale(regression.priors().functionals());
    this.inverse = Inverse.of(functionals.axes());
    int d = regression.dimension();
    double[] guess = Vectors.of(d, j -> Math.max(functionals.origin()[j], functionals.scale(j)));
    this.origin = Vectors.of(d, j -> isPositive(j) ? Math.log(guess[j]) : functionals.origin()[j]);
    this.units = Vectors.of(d, j -> functionals.scale(j) / (isPositive(j) ? guess[j] : 1));
  }

  private boolean isPositive(int j) {
    return j < laws.size() && laws.get(j).isPositive();
  }

  @Override
  public int dimension() {
    return origin.length;
  }

  @Override
  public List<String> names() {
    return regression.names();
  }

  @Override
  public boolean constrains() {
    return true;
  }

  /** From these coordinates to the numbers that have priors, or their logarithms. */
  public AffineMap toOriginal() {
    return new AffineMap(origin, Matrix.diagonal(units));
  }

  @Override
  public double[][] constrain(double[][] points) {
    return regression.constrain(inward(points));
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    Evaluation inner = regression.evaluate(inward(points));
    for (int s = 0; s < points.length; s++) {
      double[] gradient = inverse.transposeTimes(inner.gradients()[s]);
      for (int j = 0; j < gradient.length; j++) {
        double t = origin[j] + units[j] * points[s][j];
        inner.logDensities()[s] += isPositive(j) ? t : 0;
        gradient[j] = units[j] * (isPositive(j) ? gradient[j] * Math.exp(t) + 1 : gradient[j]);
      }
      inner.gradients()[s] = gradient;
    }
    return inner;
  }

  /**
   * A point of the regression in these coordinates, with the guess for a number that is not
   * positive.
   */
  public double[] from(double[] point) {
    double[] values = functionals.apply(point);
    return Vectors.of(
        values.length,
        j ->
            isPositive(j) && values[j] <= 0
                ? 0
                : ((isPositive(j) ? Math.log(values[j]) : values[j]) - origin[j]) / units[j]);
  }

  private double[][] inward(double[][] points) {
    return Arrays.stream(points)
        .map(
            point ->
                inverse.times(
                    Vectors.of(
                        point.length,
                        j -> {
                          double t = origin[j] + units[j] * point[j];
                          return (isPositive(j) ? Math.exp(t) : t) - functionals.origin()[j];
                        })))
        .toArray(double[][]::new);
  }
}
