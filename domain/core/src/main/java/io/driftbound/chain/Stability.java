package io.driftbound.chain;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;

/**
 * Tells when a chain has diverged, and what would have kept it stable.
 *
 * @param mode where the target is centred, in the chain's coordinates
 * @param sds the target's sd along each of those coordinates
 * @param stableStep a step size at which the chain does not diverge
 */
public record Stability(double[] mode, double[] sds, double stableStep) {
  /** A chain has diverged once it is so many sds from the mode. */
  public static final double LIMIT = 1e6;

  /** For a target that is roughly standard normal. */
  public static Stability whitened(int dimension) {
    return new Stability(new double[dimension], Vectors.of(dimension, j -> 1), 1);
  }

  /** Whether a position is within the limit. One that is not a number is not. */
  public boolean holds(double[] position) {
    double squares = 0;
    for (int j = 0; j < position.length; j++) {
      double z = (position[j] - mode[j]) / sds[j];
      squares += z * z;
    }
    return squares < LIMIT * LIMIT;
  }

  /** The error for a chain with these step sizes that passed the limit at this step. */
  public InputException diverged(long step, StepSizes sizes) {
    return new InputException(
        "The chain diverged at step "
            + Words.count(step)
            + ": it is over a million standard deviations from the mode. A step size of "
            + Words.number(sizes.first())
            + " is too large for this posterior; "
            + Argument.STEP_SIZE.of(Words.roundedDown(Math.min(stableStep, sizes.first() / 2), 2))
            + " would be stable.");
  }
}
