package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.glm.internal.WhitenedGlm;
import java.util.List;

/**
 * A weighted sample of a posterior in its frame, and how far it can be trusted.
 *
 * @param cheapDraws how many draws of a surrogate the exact ones correct
 * @param divergences how many of HMC's paths diverged after its warm-up
 * @param doubts why the sampler did not pass its checks, where more can be said than that
 */
public record PosteriorDraws(
    WeightedSample sample,
    Diagnostics diagnostics,
    int cheapDraws,
    int divergences,
    List<String> doubts) {
  /** The same draws of a regression, with what they are too few to show of its rows. */
  PosteriorDraws allowingFor(WhitenedGlm model) {
    Unseen unseen = Unseen.of(model, diagnostics.effectiveSize());
    return unseen.mean() > 0
        ? new PosteriorDraws(sample.missing(unseen), diagnostics, cheapDraws, divergences, doubts)
        : this;
  }
}
