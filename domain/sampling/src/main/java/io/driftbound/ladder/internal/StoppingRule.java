package io.driftbound.ladder.internal;

import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.Schedule;

/** What a sample is wanted for, which sets how large it must be. */
public interface StoppingRule {
  /** How many times as many draws would reach a precision, and fix the bounds that rest on them. */
  double shortfall(PosteriorDraws draws, Schedule.Precision precision);

  /** The same for the values' sds, which a long tail can put out of reach. */
  double sdShortfall(PosteriorDraws draws);

  /** The same for settling a verdict that these leave open. */
  double verdictShortfall(PosteriorDraws draws);

  /** Whether time is so short that a sample which has passed its checks should not grow. */
  boolean isLate();

  /** Hears of each sample that has passed its checks, and says whether to stop at it. */
  boolean stopsAt(PosteriorDraws draws);

  /** The gradients that a whole run may take for that. */
  long budget();
}
