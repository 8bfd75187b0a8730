package io.driftbound.weights.internal;

import io.driftbound.glm.internal.WhitenedGlm;

/**
 * What rows of great reach may add to a drift error r where a sample has too few draws to show it,
 * in whitened units. Every upper end from that sample allows for it.
 *
 * @param mean the part of E ‖r‖ that lies there
 * @param square the same with r's size capped at 1 as a second factor, which is its part in W2²: a
 *     steep wall moves no more mass, and no further, than a wall of slope 1
 * @param displaced its part in a W1 that is measured on positions. Those show a wall that many
 *     draws fall beyond, however thin its layer.
 */
public record WallAllowance(double mean, double square, double displaced) {
  /** The fewest degrees of freedom of the Student t that a regression's draws are proposed from. */
  public static final int DEGREES = 30;

  /** For a posterior with no such rows, or whose rows are not known. */
  static final WallAllowance NONE = new WallAllowance(0, 0, 0);

  /** A region is taken to be seen once it is expected to hold so many draws. */
  private static final double ENOUGH_DRAWS = 10;

  /** The furthest, in sds, that mass moves when a tail is cut off. */
  private static final double FURTHEST = 5;

  /** What a sample of this effective size may miss of a regression. */
  public static WallAllowance of(WhitenedGlm model, double effectiveSize) {
    if (model.expansion().greatestReach() <= WallPass.LEAST_REACH) {
      return NONE;
    }
    double rare = ENOUGH_DRAWS / Math.max(ENOUGH_DRAWS, effectiveSize);
    WallPass sums =
        model.glm().rows().run(new WallPass(model.glm().family(), model.expansion().shift(), rare));
    return new WallAllowance(sums.mean(), sums.square(), Math.min(sums.mean(), FURTHEST * rare));
  }
}
