package io.driftbound.ladder.internal;

import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.Schedule;

/** What a sample is wanted for, which sets how large it must be. */
public interface StoppingRule {
  /** How many times as many draws would reach a precision, and fix the bounds that rest on them. */
  double shortfall(PosteriorDraws draws, Schedule.Precision precision);

  /** Whether more draws might settle a verdict that these leave open. */
  boolean leavesUndecided(PosteriorDraws draws);

  /** The gradients that a whole run may take while that is so. */
  long budget();
}
