package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;

/**
 * The weight h′(x) of a probit failure at x = η, or of a success at x = −η.
 *
 * <p>It rises with x. Its second derivative h‴ rises from 0 to one peak, falls to one trough, and
 * rises to 0 again, so on an interval it is extreme at an end or at one of those two.
 */
record ProbitShape(boolean mirrored) implements Envelope.Shape {
  private static final Turn PEAK = new Turn(-2.072, -2.070, 0.188957);
  private static final Turn TROUGH = new Turn(0.029, 0.031, -0.114837);

  /** An interval that holds a turning point of h‴, and its value rounded away from zero. */
  private record Turn(double from, double to, double value) {}

  @Override
  public double least(double from, double to) {
    return NormalHazard.at(mirrored ? -to : from).first();
  }

  @Override
  public double convexity(double from, double to) {
    return mirrored ? extreme(-to, -from, PEAK) : extreme(from, to, PEAK);
  }

  @Override
  public double concavity(double from, double to) {
    return mirrored ? extreme(-to, -from, TROUGH) : extreme(from, to, TROUGH);
  }

  @Override
  public double greatest() {
    return 1;
  }

  private static double extreme(double from, double to, Turn turn) {
    if (from <= turn.to() && to >= turn.from()) {
      return Math.abs(turn.value());
    }
    double sign = Math.signum(turn.value());
    return Math.max(
        0, Math.max(sign * NormalHazard.at(from).third(), sign * NormalHazard.at(to).third()));
  }
}
