package io.driftbound.modes.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.target.LogDensity;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.CheckedDensity;
import io.driftbound.testkit.Fixtures;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Densities whose modes, saddles and ridges are known. */
final class Densities {
  static final LinearAlgebra ALGEBRA = Fixtures.registered(LinearAlgebra.class, "ejml");

  private Densities() {}

  static RandomStream stream(long seed) {
    return Fixtures.registered(RandomStreams.class, "xoshiro").stream(seed, 0);
  }

  static NamedDensity of(
      int dimension, ToDoubleFunction<double[]> log, UnaryOperator<double[]> gradient) {
    return new CheckedDensity(
        NamedDensity.of(
            new LogDensity() {
              @Override
              public int dimension() {
                return dimension;
              }

              @Override
              public double logDensity(double[] x) {
                return log.applyAsDouble(x);
              }

              @Override
              public double[] gradient(double[] x) {
                return gradient.apply(x);
              }
            }));
  }

  /** Its log is 0 at the mean. A singular precision makes a ridge. */
  static NamedDensity gaussian(double[] mean, Matrix precision) {
    UnaryOperator<double[]> gradient = x -> precision.times(Vectors.minus(mean, x));
    return of(
        mean.length, x -> Vectors.dot(Vectors.minus(x, mean), gradient.apply(x)) / 2, gradient);
  }

  /**
   * Rosenbrock's valley. At the mode (1, 1) its log is 0, and its precision has determinant 400.
   */
  static NamedDensity banana() {
    return of(
        2,
        x -> -Math.pow(1 - x[0], 2) - 100 * Math.pow(x[1] - x[0] * x[0], 2),
        x ->
            new double[] {
              2 * (1 - x[0]) + 400 * x[0] * (x[1] - x[0] * x[0]), -200 * (x[1] - x[0] * x[0])
            });
  }

  /** Modes at (±1, 0), with a saddle between them at the origin. */
  static NamedDensity doubleWell() {
    return of(
        2,
        x -> -Math.pow(x[0] * x[0] - 1, 2) - x[1] * x[1] / 2,
        x -> new double[] {-4 * x[0] * (x[0] * x[0] - 1), -x[1]});
  }

  /** Student's t with so many degrees of freedom, which falls as r^(−ν − d) in every direction. */
  static NamedDensity student(int dimension, double freedom) {
    return of(
        dimension,
        x -> -(freedom + dimension) / 2 * Math.log1p(Vectors.dot(x, x) / freedom),
        x -> Vectors.scaled(-(freedom + dimension) / (freedom + Vectors.dot(x, x)), x));
  }
}
