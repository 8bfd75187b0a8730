package io.driftbound.source.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.UnweighedModes;
import io.driftbound.remedy.internal.Argument;
import java.util.List;

/** Withholds trust from a regression with modes that no sampler of it is known to visit. */
final class UnsettledModes {
  private UnsettledModes() {}

  /** The opened model, whose every sample is unreliable if any coefficients are named. */
  static Opened mark(Posterior posterior, Subject subject, List<String> names) {
    if (names.isEmpty()) {
      return new Opened(posterior, subject);
    }

    return new Opened(
        posterior.with(new UnweighedModes(names)),
        subject.withWarnings(
            List.of(
                "The data conflict with the prior on "
                    + Words.list(names)
                    + ". The posterior has modes both at the prior's centre and where the data"
                    + " point, and the sampler cannot weigh them all. Give a prior on the scale of"
                    + " the data with "
                    + Argument.PRIOR_ON
                    + ", or rescale the columns.")));
  }
}
