package io.driftbound.line;

import io.driftbound.failure.internal.Require;
import java.util.function.DoubleUnaryOperator;

/**
 * The diffusion dX = b dt + √(2D) dW on the line, reflected at any finite wall.
 *
 * @param name what error messages call the drift
 * @param diffusivity D
 */
public record LineDiffusion(
    String name, DoubleUnaryOperator drift, double diffusivity, double lower, double upper) {
  private static final double FARTHEST_WALL = 1e30;

  /** Refuses an empty interval or an impossible diffusivity. */
  public LineDiffusion {
    Require.positive("diffusivity", diffusivity);
    Require.that(lower < upper, "lower", "less than upper", lower);
    for (double wall : new double[] {lower, upper}) {
      Require.that(
          Double.isInfinite(wall) || Math.abs(wall) <= FARTHEST_WALL,
          "A wall",
          "within 1e30 of 0",
          wall);
    }
  }

  /** The diffusion with noise √2 dW on the whole line, whose drift is the slope of log π. */
  public static LineDiffusion of(DoubleUnaryOperator drift) {
    return new LineDiffusion(
        "The drift", drift, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The diffusion with the same noise and walls, and another drift. */
  public LineDiffusion withDrift(String newName, DoubleUnaryOperator newDrift) {
    return new LineDiffusion(newName, newDrift, diffusivity, lower, upper);
  }
}
