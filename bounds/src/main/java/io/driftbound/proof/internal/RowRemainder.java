package io.driftbound.proof.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What a bin's rows leave over when their slopes are expanded about the mode.
 *
 * <p>To order n − 1, Taylor's theorem leaves tⁿ ∫₀¹ (1 − v)ⁿ⁻¹/(n − 1)! · w⁽ⁿ⁻¹⁾(η + vt) dv: this
 * is ψ for n = 2 and ρ for n = 3. With t = ‖a‖ s for a standard normal s, and the derivative
 * replaced by its greatest size so far, the integral rises with |t|. So it is taken at the far end
 * of each step of |s|, and for the bin's greatest reach.
 */
final class RowRemainder {
  private static final double STEP = 0.5;
  private static final int STEPS = 24;
  private static final double END = STEP * STEPS;
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final int order;
  private final double sd;

  /** E[s^(np); s in the step], for p = 2 and p = 4. */
  private final double[][] stepMoments = new double[2][];

  /** For each step, the weight that the integral over v gives to each step up to it. */
  private final double[][] kernel = new double[STEPS][];

  /** The remainder of order 2 or 3, where s has at most this sd. */
  RowRemainder(int order, double sd) {
    this.sd = sd;
    this.order = order;
    Arrays.setAll(stepMoments, p -> Vectors.of(STEPS, k -> stepMoment(2 * (p + 1) * order, k)));
    double factorial = order == 2 ? 2 : 6;
    Arrays.setAll(
        kernel,
        k ->
            Vectors.of(
                k + 1,
                l ->
                    (Math.pow(1 - l / (k + 1.0), order) - Math.pow(1 - (l + 1) / (k + 1.0), order))
                        / factorial));
  }

  /** Bounds on a row's remainder, per unit of its mass and of ‖a‖ⁿ. */
  Norms of(Bin bin) {
    double second = 0;
    double fourth = 0;
    double[] derivative = new double[STEPS];
    for (int side = -1; side <= 1; side += 2) {
      for (int k = 0; k < STEPS; k++) {
        double move = side * sd * bin.reach() * STEP * (k + 1);
        // The floor keeps the fourth power from underflowing to a bound of zero.
        derivative[k] =
            Math.max(
                1e-70,
                derivative(
                    bin.shape(), bin.from() + Math.min(0, move), bin.to() + Math.max(0, move)));
        double ratio = Vectors.dot(kernel[k], derivative);
        second += stepMoments[0][k] * ratio * ratio;
        fourth += stepMoments[1][k] * ratio * ratio * ratio * ratio;
      }
    }
    return new Norms(Math.sqrt(second), Math.sqrt(Math.sqrt(fourth))).times(Math.pow(sd, order));
  }

  /**
   * Bounds on the part of a row's remainder beyond the last step, per unit of its mass and of ‖a‖.
   * There |ψ| is at most |t| times the greatest weight on the way, and ρ differs from ψ by ½w′t².
   */
  Norms beyond(Bin bin) {
    Envelope.Shape shape = bin.shape();
    if (shape.steepest(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY) == 0) {
      return new Norms(0, 0);
    }
    double peak = Math.max(Double.MIN_NORMAL, shape.peak(bin.from(), bin.to()));
    double bend = order == 2 ? 0 : shape.steepest(bin.from(), bin.to()) * sd * bin.reach() / 2;
    DoubleUnaryOperator norm =
        p ->
            bend * tail(2, 0, p)
                + Math.min(
                    shape.greatest() * tail(1, 0, p),
                    peak * tail(1, shape.logSlope() * sd * bin.reach(), p));
    return new Norms(norm.applyAsDouble(2), norm.applyAsDouble(4)).times(sd);
  }

  private double derivative(Envelope.Shape shape, double from, double to) {
    return order == 2
        ? shape.steepest(from, to)
        : Math.max(shape.convexity(from, to), shape.concavity(from, to));
  }

  /** At least the Lᵖ norm of |s|^power · exp(rate · |s|) on |s| > END. */
  private static double tail(int power, double rate, double p) {
    double decay = END - p * rate - p * power / END;
    if (decay < 1) {
      // Tilting the normal law bounds the integral over the whole line; a normal's L⁸ norm is under
      // 2.
      return 2 * Math.exp(p * rate * rate / 2) * Math.pow(p * rate + 2, power);
    }
    // The integrand is log-concave, so it lies under its tangent at END.
    return Math.exp(
        power * Math.log(END)
            + rate * END
            + (Math.log(2 / decay) - END * END / 2 - LOG_ROOT_TWO_PI) / p);
  }

  /** The midpoint rule on the tangents of a log-concave integrand, which lie above it. */
  private static double stepMoment(int power, int step) {
    int pieces = 16;
    double width = STEP / pieces;
    double sum = 0;
    for (int piece = 0; piece < pieces; piece++) {
      double s = STEP * step + (piece + 0.5) * width;
      double half = Math.max(1e-9, Math.abs(power / s - s) * width / 2);
      sum +=
          Math.exp(power * Math.log(s) - s * s / 2 - LOG_ROOT_TWO_PI)
              * width
              * Math.sinh(half)
              / half;
    }
    return sum;
  }
}
