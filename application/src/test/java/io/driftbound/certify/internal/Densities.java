package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.LogDensity;
import io.driftbound.target.NamedDensity;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Densities whose answers are known. */
final class Densities {
  /** How many times a mean-field fit's variance the exact one of {@link #levelled}'s level is. */
  static final double LEVEL_VARIANCE = 10;

  private Densities() {}

  /** So many effects e ~ N(0, 1) after a flat level, with data 0 ~ N(level + 3e, 1). */
  static NamedDensity levelled(int effects) {
    UnaryOperator<double[]> gradient =
        x -> {
          double[] slopes = new double[x.length];
          for (int j = 1; j < x.length; j++) {
            slopes[0] -= x[0] + 3 * x[j];
            slopes[j] = -3 * x[0] - 10 * x[j];
          }
          return slopes;
        };
    return of(effects + 1, x -> Vectors.dot(x, gradient.apply(x)) / 2, gradient);
  }

  /** Its best mean-field fit. */
  static Approximation meanField(int effects) {
    return new Approximation.GaussianFit(
        new double[effects + 1],
        Matrix.diagonal(Vectors.of(effects + 1, j -> j == 0 ? 1.0 / effects : 0.1)));
  }

  /** A density with its gradient. */
  static NamedDensity of(
      int dimension, ToDoubleFunction<double[]> log, UnaryOperator<double[]> gradient) {
    return NamedDensity.of(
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
        });
  }

  /** A density whose gradient comes from differences. */
  static NamedDensity of(int dimension, ToDoubleFunction<double[]> log) {
    return of(
        dimension,
        log,
        x ->
            Vectors.of(
                dimension,
                j -> {
                  double[] step = Vectors.scaled(1e-5, Vectors.unit(dimension, j));
                  return (log.applyAsDouble(Vectors.plus(x, step))
                          - log.applyAsDouble(Vectors.minus(x, step)))
                      / 2e-5;
                }));
  }

  static double normal(double x, double mean, double sd) {
    return -Math.log(sd) - (x - mean) * (x - mean) / (2 * sd * sd);
  }

  /** Independent Gamma(shape, 1) variables, on the log scale, and reported as rate1, rate2, …. */
  static NamedDensity gammas(int dimension, double shape) {
    return NamedDensity.of(
        of(
            dimension,
            x -> Arrays.stream(x).map(one -> shape * one - Math.exp(one)).sum(),
            x -> Arrays.stream(x).map(one -> shape - Math.exp(one)).toArray()),
        IntStream.rangeClosed(1, dimension).mapToObj(j -> "rate" + j).toList(),
        x -> Arrays.stream(x).map(Math::exp).toArray());
  }

  /** W1 between two laws on the line, as the mean gap between their quantiles. */
  static double w1(DoubleUnaryOperator first, DoubleUnaryOperator second) {
    int points = 4000;
    return IntStream.range(0, points)
            .mapToDouble(i -> (i + 0.5) / points)
            .map(mass -> Math.abs(first.applyAsDouble(mass) - second.applyAsDouble(mass)))
            .sum()
        / points;
  }

  /** Centred effects with no data of note, whose density grows without end as their sd x1 falls. */
  static NamedDensity funnel() {
    return of(
        5,
        x ->
            x[0]
                - Math.exp(2 * x[0]) / 2
                + IntStream.range(1, 5)
                    .mapToDouble(j -> normal(x[j], 0, Math.exp(x[0])) + normal(x[j], 0.1 * j, 3))
                    .sum(),
        x ->
            Vectors.of(
                5,
                j ->
                    j == 0
                        ? -3
                            - Math.exp(2 * x[0])
                            + (Vectors.dot(x, x) - x[0] * x[0]) * Math.exp(-2 * x[0])
                        : -x[j] * Math.exp(-2 * x[0]) - (x[j] - 0.1 * j) / 9));
  }
}
