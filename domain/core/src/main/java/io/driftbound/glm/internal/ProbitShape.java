package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.hazard.internal.NormalHazard;
import java.util.function.ToDoubleFunction;

/**
 * The weight h′(x) of a probit failure at x = η, or of a success at x = −η.
 *
 * <p>It rises with x from 0 to 1. Its slope h″ has one peak. Its second derivative h‴ rises from 0
 * to one peak, falls to one trough, and rises to 0 again. So on an interval each is extreme at an
 * end or at one of those turning points.
 */
record ProbitShape(boolean mirrored) implements Envelope.Shape {
  private static final Turn STEEPEST = new Turn(-1.004, -1.001, 0.295719, NormalHazard::second);
  private static final Turn MOST_CONVEX = new Turn(-2.073, -2.070, 0.188957, NormalHazard::third);
  private static final Turn MOST_CONCAVE =
      new Turn(0.028, 0.031, 0.114837, hazard -> -hazard.third());

  /** An interval that holds the peak of a function of the hazard, and that peak rounded up. */
  private record Turn(
      double from, double to, double value, ToDoubleFunction<NormalHazard> function) {

    double greatestOn(double left, double right) {
      return left <= to && right >= from ? value : Math.max(0, Math.max(at(left), at(right)));
    }

    private double at(double x) {
      return Double.isInfinite(x) ? 0 : function.applyAsDouble(NormalHazard.at(x));
    }
  }

  @Override
  public double least(double from, double to) {
    return weight(mirrored ? -to : from);
  }

  @Override
  public double peak(double from, double to) {
    return weight(mirrored ? -from : to);
  }

  @Override
  public double steepest(double from, double to) {
    return greatestOn(STEEPEST, from, to);
  }

  @Override
  public double convexity(double from, double to) {
    return greatestOn(MOST_CONVEX, from, to);
  }

  @Override
  public double concavity(double from, double to) {
    return greatestOn(MOST_CONCAVE, from, to);
  }

  /**
   * The ratio h′/h = h − x falls, since h′ < 1. So with L its value at x₀, h′ − Lh is 0 there,
   * negative above and positive below, which is the inequality asked for.
   */
  @Override
  public double logSlopeFrom(double from, double to) {
    double x = Math.min(1000, mirrored ? -to : from);
    return Double.isInfinite(x)
        ? Double.POSITIVE_INFINITY
        : (NormalHazard.at(x).value() - x) * (1 + 1e-8);
  }

  private double greatestOn(Turn turn, double from, double to) {
    return mirrored ? turn.greatestOn(-to, -from) : turn.greatestOn(from, to);
  }

  private static double weight(double x) {
    return Double.isInfinite(x) ? Math.max(0, Math.signum(x)) : NormalHazard.at(x).first();
  }
}
