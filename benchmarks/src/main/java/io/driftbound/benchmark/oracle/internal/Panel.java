package io.driftbound.benchmark.oracle.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A density on an interval, as its Chebyshev interpolant. The nodes include both ends. */
final class Panel {
  private static final int DEGREE = 16;
  private static final int MOST_ITERATIONS = 60;

  /** cos(πk/DEGREE) over one period. */
  private static final double[] COSINES = new double[2 * DEGREE];

  static {
    Arrays.setAll(COSINES, k -> Math.cos(Math.PI * k / DEGREE));
  }

  private final double middle;
  private final double radius;
  private final double[] series = new double[DEGREE + 3];
  private final double[] integral = new double[DEGREE + 2];
  private final double height;
  private final double mass;

  Panel(DoubleUnaryOperator density, double low, double high) {
    middle = (low + high) / 2;
    radius = (high - low) / 2;
    double greatest = 0;
    for (int node = 0; node <= DEGREE; node++) {
      double value = density.applyAsDouble(middle + radius * COSINES[node]);
      greatest = Math.max(greatest, value);
      double share = value * (node % DEGREE == 0 ? 1.0 : 2.0) / DEGREE;
      for (int k = 0; k <= DEGREE; k++) {
        series[k] += share * COSINES[node * k % (2 * DEGREE)];
      }
    }
    height = greatest;
    series[DEGREE] /= 2;
    for (int k = 1; k < integral.length; k++) {
      integral[k] = radius * (series[k - 1] - series[k + 1]) / (2 * k);
    }
    series[0] /= 2;
    integral[0] = -sum(integral, -1);
    mass = Math.max(0, sum(integral, 1));
  }

  /**
   * Whether the series has died away. An error δ in the mass adds about δ²/density to W2², so the
   * tolerance shrinks with the root of the density.
   */
  boolean isResolved(double tolerance) {
    double last = Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]);
    return last * radius <= tolerance * Math.sqrt(height);
  }

  double low() {
    return middle - radius;
  }

  double high() {
    return middle + radius;
  }

  double mass() {
    return mass;
  }

  double massBelow(double x) {
    return sum(integral, Math.max(-1, Math.min(1, (x - middle) / radius)));
  }

  /** The point with so much mass below it, by Newton's method within a shrinking bracket. */
  double pointAbove(double target) {
    double low = -1;
    double high = 1;
    double t = 0;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double excess = sum(integral, t) - target;
      double next = t - excess / (radius * sum(series, t));
      if (Math.abs(next - t) < 1e-13) {
        break;
      }
      low = excess < 0 ? t : low;
      high = excess < 0 ? high : t;
      t = next > low && next < high ? next : (low + high) / 2;
    }
    return middle + radius * t;
  }

  /** Clenshaw's recurrence. */
  private static double sum(double[] coefficients, double t) {
    double last = 0;
    double beforeLast = 0;
    for (int k = coefficients.length - 1; k > 0; k--) {
      double next = coefficients[k] + 2 * t * last - beforeLast;
      beforeLast = last;
      last = next;
    }
    return coefficients[0] + t * last - beforeLast;
  }
}
