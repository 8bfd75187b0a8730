package io.driftbound.modes.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Examines the end of an ascent by Newton's method, with Hessians from differences of the gradient.
 * Each round works in the coordinates that the last one whitened, so a mode is accepted only once
 * its curvature can be measured twice alike, or is plainly well conditioned.
 */
final class Survey {
  /** Past so many coordinates each Hessian is dear, and few rounds and checks are afforded. */
  private static final int MANY = 200;

  /**
   * Squared distances to the mode, in sds: negligible, and as near as a noisy gradient may allow.
   */
  private static final double THERE = 1e-6;

  private static final double NEAR = 1e-2;

  /** A direction this many times wider than the coordinates that it mixes is lost in rounding. */
  private static final double WIDEST = 1e7;

  private static final double ILL_CONDITIONED = 30;

  private final Target target;
  private final LinearAlgebra algebra;
  private double[] scales = new double[0];
  private Chart chart;
  private double logVolume;
  private boolean steady;
  private double value;
  private double[] gradient = new double[0];

  private Survey(Target target, double[] point, LinearAlgebra algebra) {
    this.target = target;
    this.algebra = algebra;
    this.chart = Chart.identity(point.length).at(point);
  }

  static Summit of(Target target, double[] point, LinearAlgebra algebra) {
    return new Survey(target, point, algebra).run();
  }

  private Summit run() {
    moveToBest(new double[][] {chart.origin()});
    Matrix precision = firstPrecision();
    double[] uphill = slope();
    boolean level = Vectors.dot(uphill, uphill) < NEAR;
    double[] first = chart.origin();
    Summit slope =
        new Summit.Slope(first, Vectors.of(scales.length, j -> uphill[j] * scales[j]), scales);
    Supplier<Summit> otherwise = () -> slope;
    double previous = Double.POSITIVE_INFINITY;
    int rounds = scales.length > MANY ? 4 : 25;
    for (int round = 0; round < rounds && Double.isFinite(precision.frobeniusNorm()); round++) {
      Optional<Matrix> root = algebra.cholesky(precision);
      if (root.isPresent()) {
        whiten(root.get());
      } else {
        Optional<Summit> saddle = whitenIndefinite(precision, round == 0 ? 1e-4 : 0.1);
        if (saddle.isPresent()) {
          return saddle.get();
        }
      }
      double[] step = slope();
      double decrement = Vectors.dot(step, step);
      if (root.isPresent() && hasArrived(decrement, previous) && isSettled(root.get(), round)) {
        return peak(step);
      }
      previous = decrement;
      if (round == 0 && level) {
        // Later rounds measure a bent ridge across its bend, so its direction is taken now.
        otherwise = ridgeAlong(first, chart.axis(widest()));
      }
      if (width(widest()) > WIDEST || !climb(step, root.isPresent() && decrement < NEAR)) {
        break;
      }
      precision = new Differences(target, chart.origin()).precision(chart);
    }
    return otherwise.get();
  }

  private Supplier<Summit> ridgeAlong(double[] point, double[] direction) {
    return () ->
        ridge(point, width(direction) > ILL_CONDITIONED ? direction : chart.axis(leastSteady()));
  }

  /** Near the mode, a step that gains little shows that the gradient's noise has been reached. */
  private static boolean hasArrived(double decrement, double previous) {
    return decrement < THERE || (decrement < NEAR && decrement > previous / 4);
  }

  private Matrix firstPrecision() {
    Differences.Scaled first = new Differences(target, chart.origin()).scaledPrecision();
    scales = first.scales();
    steady = first.steady();
    chart = chart.stretched(scales);
    logVolume = Arrays.stream(scales).map(Math::log).sum();
    return first.precision();
  }

  private boolean isSettled(Matrix root, int round) {
    return IntStream.range(0, root.rows())
        .mapToDouble(j -> root.get(j, j))
        .allMatch(
            pivot ->
                round == 0 ? steady && pivot > 1 / ILL_CONDITIONED : pivot > 0.9 && pivot < 1.1);
  }

  private void whiten(Matrix root) {
    Matrix inverse = root.transpose();
    chart = chart.then(new Chart.Dense(Inverse.of(inverse), inverse));
    logVolume -= Vectors.sum(Vectors.of(root.rows(), j -> Math.log(root.get(j, j))));
  }

  /** Whitens by the curvatures' sizes, unless the point is a saddle. */
  private Optional<Summit> whitenIndefinite(Matrix precision, double noise) {
    Spectrum spectrum = algebra.spectrum(precision);
    Matrix vectors = spectrum.vectors();
    int d = scales.length;
    double[] roots = Vectors.of(d, j -> Math.sqrt(Math.max(1e-10, Math.abs(spectrum.values()[j]))));
    chart =
        chart.then(
            new Chart.Dense(
                Matrix.of(d, d, (i, j) -> vectors.get(i, j) / roots[j]),
                Matrix.of(d, d, (i, j) -> roots[i] * vectors.get(j, i))));
    logVolume -= Arrays.stream(roots).map(Math::log).sum();
    return spectrum.values()[0] < -noise && Vectors.norm(slope()) < 0.1
        ? Optional.of(new Summit.Saddle(chart.origin(), Vectors.scaled(0.5, chart.axis(0)), scales))
        : Optional.empty();
  }

  /** The gradient in the chart, which is Newton's step there. */
  private double[] slope() {
    return chart.pull(new double[][] {gradient})[0];
  }

  /** Takes the best part of a step. So near the mode that the rise is noise, it takes it whole. */
  private boolean climb(double[] step, boolean whole) {
    double[] lengths = whole ? new double[] {1} : new double[] {0, 1, 0.3, 0.05, 0.005};
    double[] before = chart.origin();
    moveToBest(
        chart.outward(
            Arrays.stream(lengths)
                .mapToObj(length -> Vectors.scaled(length, step))
                .toArray(double[][]::new)));
    return Vectors.dot(step, step) < NEAR || !Arrays.equals(before, chart.origin());
  }

  private void moveToBest(double[][] points) {
    Target.Evaluation found = target.evaluate(points);
    int best = Vectors.placeOfMax(found.logDensities());
    if (Double.isFinite(found.logDensities()[best])) {
      chart = chart.at(points[best]);
      value = found.logDensities()[best];
      gradient = found.gradients()[best];
    }
  }

  /** A plateau or a quartic top can show a faint curvature, which a look further out belies. */
  private Summit peak(double[] step) {
    moveToBest(chart.outward(new double[][] {step}));
    List<Summit> faults = new ArrayList<>();
    new Differences(target, chart.origin())
        .along(
            scales.length > MANY ? 0 : scales.length,
            j -> Vectors.scaled(0.3, chart.axis(j)),
            (sides, j) -> {
              // A Gaussian falls by 0.045 here.
              double least = value - Math.max(sides.back(), sides.forward());
              if (least < 1e-4 || least > 45) {
                faults.add(ridge(chart.origin(), chart.axis(j)));
              }
            });
    return faults.isEmpty() ? new Summit.Peak(chart, value, logVolume, scales) : faults.get(0);
  }

  private Summit ridge(double[] point, double[] direction) {
    double[] far = Vectors.scaled(1e3 / width(direction), direction);
    double[] logs =
        target
            .evaluate(new double[][] {point, Vectors.minus(point, far), Vectors.plus(point, far)})
            .logDensities();
    long levelSides = Arrays.stream(logs).skip(1).filter(there -> there > logs[0] - 0.01).count();
    return levelSides == 1
        ? new Summit.Slope(point, direction, scales)
        : new Summit.Ridge(point, direction, scales, levelSides == 2);
  }

  private int widest() {
    return Vectors.placeOfMax(Vectors.of(scales.length, this::width));
  }

  /** The axis whose width has changed most since the first round. */
  private int leastSteady() {
    return Vectors.placeOfMax(Vectors.of(scales.length, j -> Math.abs(Math.log(width(j)))));
  }

  private double width(int axis) {
    return width(chart.axis(axis));
  }

  private double width(double[] direction) {
    return Vectors.norm(Vectors.of(scales.length, j -> direction[j] / scales[j]));
  }
}
