package io.driftbound.ladder.internal;

/** What a sample is wanted for, which sets how large it must be. */
@FunctionalInterface
public interface Precision {
  /** How many times as many draws are needed, if a mean's standard error may be so many sds. */
  double shortfall(PosteriorDraws draws, double meanError);

  /** Whether more draws might settle a verdict that these leave open. */
  default boolean leavesUndecided(PosteriorDraws draws) {
    return false;
  }

  /** The gradients that a whole run may take while that is so. */
  default long budget() {
    return 0;
  }
}
