package io.driftbound.regression;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/**
 * A law on the line with its mode near 0, by the trapezoid rule, and its distances from N(0, 1).
 */
public final class ExactLine {
  /** The most by which the rule can be off on these smooth densities. */
  public static final double ERROR = 2e-5;

  private static final int POINTS = 3000;

  private final double[] z;
  private final double[] mass;
  private final double[] distribution;

  public ExactLine(DoubleUnaryOperator logDensity) {
    double top = logDensity.applyAsDouble(0);
    double from = -reach(t -> logDensity.applyAsDouble(-t) - top);
    double to = reach(t -> logDensity.applyAsDouble(t) - top);
    z = Vectors.of(POINTS, n -> Math.sinh(from + (to - from) * n / (POINTS - 1)));
    mass = masses(t -> logDensity.applyAsDouble(t) - top);
    distribution = cumulative(mass);
  }

  /** How far out, on the grid's scale, both this law and the normal one have died. */
  private static double reach(DoubleUnaryOperator logDensity) {
    double end = 8;
    while (logDensity.applyAsDouble(end) > -36) {
      end *= 1.3;
    }
    return Math.log(2 * end);
  }

  private double[] masses(DoubleUnaryOperator logDensity) {
    double[] raw =
        Vectors.of(POINTS, n -> Math.exp(logDensity.applyAsDouble(z[n])) * Math.hypot(1, z[n]));
    return Vectors.scaled(1 / Vectors.sum(raw), raw);
  }

  private static double[] cumulative(double[] mass) {
    double[] sums = mass.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    return Vectors.plus(sums, -0.5, mass);
  }

  public double mean(DoubleUnaryOperator function) {
    return Vectors.sum(
        Vectors.of(POINTS, n -> mass[n] == 0 ? 0 : mass[n] * function.applyAsDouble(z[n])));
  }

  /** The area between the two distribution functions. */
  public double w1() {
    double[] normal = cumulative(masses(t -> -t * t / 2));
    return Vectors.sum(
        Vectors.of(
            POINTS - 2,
            n -> Math.abs(distribution[n + 1] - normal[n + 1]) * (z[n + 2] - z[n]) / 2));
  }

  /** The cost of matching quantiles. */
  public double w2() {
    return costOfMatching(score -> score, 2);
  }

  /** Wₚ from the image of N(0, 1) under an increasing map. */
  public double costOfMatching(DoubleUnaryOperator map, int p) {
    double sum = 0;
    for (int n = 0; n < POINTS; n++) {
      double quantile =
          Math.sqrt(2)
              * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, 2 * distribution[n] - 1)));
      sum += mass[n] * Math.pow(Math.abs(z[n] - map.applyAsDouble(quantile)), p);
    }
    return Math.pow(sum, 1.0 / p);
  }
}
