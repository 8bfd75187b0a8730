package io.driftbound.chain;

import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;

/**
 * The step sizes γᵢ = γ₁ · i^(−α), for i = 1, 2, …
 *
 * @param first γ₁
 * @param decay α, from 0 to 1; beyond that the steps would sum to a finite time
 */
public record StepSizes(double first, double decay) {
  /** Refuses sizes with which no chain could reach its target. */
  public StepSizes {
    Require.positive(Argument.STEP_SIZE, first);
    Require.that(decay >= 0 && decay <= 1, Argument.DECAY, "from 0 to 1", decay);
  }

  /** Steps of one size. */
  public static StepSizes constant(double size) {
    return new StepSizes(size, 0);
  }

  /** The size of a step, counted from 1. */
  public double at(long step) {
    return decay == 0 ? first : first * Math.pow((double) step, -decay);
  }
}
