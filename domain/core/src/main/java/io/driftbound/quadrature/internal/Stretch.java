package io.driftbound.quadrature.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A short stretch of a log density L that is known through its slope L′. It may run in either
 * direction, and L is measured from its start.
 */
public final class Stretch {
  /** How far under a peak, in nats, a density stops mattering to an integral. */
  public static final double NEGLIGIBLE = 45;

  /** The variation of L up to which the rule integrates exp(L) to rounding error. */
  private static final double GENTLE = 2;

  /** Places between and beyond the nodes, where a kink, a jump or a spike would show. */
  private static final double[] CHECKS = {1e-9, 0.5, 1 - 1e-9};

  private static final double[][] AT_CHECKS =
      Arrays.stream(CHECKS).mapToObj(GaussRule::interpolation).toArray(double[][]::new);

  private final DoubleUnaryOperator slope;
  private final double from;
  private final double to;
  private final double[] slopes = new double[GaussRule.ORDER];

  /** Samples the slope between two points. */
  public Stretch(DoubleUnaryOperator slope, double from, double to) {
    this.slope = slope;
    this.from = from;
    this.to = to;
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] = slope.applyAsDouble(at(GaussRule.NODES[k]));
    }
  }

  /** Whether there is room between two doubles for the nodes of two stretches. */
  public static boolean divisible(double from, double to) {
    return Math.abs(to - from) > Math.max(1e-40, 256 * Math.ulp(from));
  }

  /** L(to) − L(from). */
  public double rise() {
    return (to - from) * Vectors.dot(GaussRule.WEIGHTS, slopes);
  }

  /** The total of L's ascents for a sign of 1, and of its descents for −1. */
  public double travel(int sign) {
    double sum = 0;
    for (int k = 0; k < slopes.length; k++) {
      sum += GaussRule.WEIGHTS[k] * Math.max(0, sign * (to - from) * slopes[k]);
    }
    // A turning point may lie between an end and the node nearest to it.
    double edge = sign * (to - from) * slope.applyAsDouble(sign > 0 ? from : to);
    return sum + (edge > 0 && Double.isFinite(edge) ? edge * GaussRule.NODES[0] : 0);
  }

  /** How wrong L may be because the nodes miss the slope's shape, beyond what rounding explains. */
  public double error() {
    double worst = 0;
    for (int c = 0; c < CHECKS.length; c++) {
      double miss = slope.applyAsDouble(at(CHECKS[c])) - Vectors.dot(AT_CHECKS[c], slopes);
      worst = Math.max(worst, Double.isFinite(miss) ? Math.abs(miss) : 0);
    }
    double rounding =
        1e-12 * Math.abs(rise())
            + 16 * Math.abs(slopes[slopes.length - 1] - slopes[0]) * Math.ulp(from);
    return Math.max(0, worst * Math.abs(to - from) - rounding);
  }

  /** The integral of weight · exp(L) over the stretch's length, however steep L is. */
  public Scaled integral(DoubleUnaryOperator weight) {
    double variation = 0;
    for (int k = 0; k < slopes.length; k++) {
      variation += GaussRule.WEIGHTS[k] * Math.abs((to - from) * slopes[k]);
    }
    if (!(variation > GENTLE)) {
      return new Scaled(gentleIntegral(weight), 0);
    }
    if (!divisible(from, to)) {
      return steepIntegral(weight);
    }
    Stretch first = new Stretch(slope, from, at(0.5));
    Stretch second = new Stretch(slope, at(0.5), to);
    if (first.travel(-1) - first.travel(1) - second.travel(1) > 2 * NEGLIGIBLE) {
      return first.integral(weight);
    }
    Scaled later = second.integral(weight).timesExp(first.rise());
    return second.rise() - first.travel(-1) > 2 * NEGLIGIBLE
        ? later
        : later.plus(first.integral(weight));
  }

  private double gentleIntegral(DoubleUnaryOperator weight) {
    double sum = 0;
    for (int k = 0; k < slopes.length; k++) {
      double level = (to - from) * Vectors.dot(GaussRule.PARTIAL_WEIGHTS[k], slopes);
      sum += GaussRule.WEIGHTS[k] * weight.applyAsDouble(at(GaussRule.NODES[k])) * Math.exp(level);
    }
    return sum * Math.abs(to - from);
  }

  /** Over a few doubles L is a straight line. */
  private Scaled steepIntegral(DoubleUnaryOperator weight) {
    double change = Math.max(Double.MIN_NORMAL, Math.abs(rise()));
    double length = Math.abs(to - from) * -Math.expm1(-change) / change;
    return new Scaled(length * weight.applyAsDouble(at(0.5)), Math.max(0, rise()));
  }

  private double at(double fraction) {
    return from + fraction * (to - from);
  }
}
