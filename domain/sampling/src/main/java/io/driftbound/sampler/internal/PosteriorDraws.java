package io.driftbound.sampler.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.weights.internal.WallAllowance;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import java.util.Optional;

/**
 * A weighted sample of a posterior in its frame, and how far it can be trusted.
 *
 * @param doubts what each check that it failed has to say
 * @param looks at how many sizes the sample may have been judged by its verdict, which share the
 *     risk of that verdict
 */
public record PosteriorDraws(
    WeightedSample sample,
    Diagnostics diagnostics,
    Optional<Convergence> chains,
    List<String> doubts,
    int looks) {
  /** Whether the sample passed every check. */
  public boolean reliable() {
    return doubts.isEmpty();
  }

  /** How many draws of a stand-in the exact ones correct. */
  public int cheapDraws() {
    return sample.isPlain() ? 0 : sample.plainSize();
  }

  /** How many of HMC's paths diverged after its warm-up. */
  public int divergences() {
    return chains.map(Convergence::divergences).orElse(0);
  }

  /** The independent draws that each of the draws is worth. */
  public double effectiveShare() {
    return diagnostics.effectiveSize() / sample.plainSize();
  }

  /** The same draws of a regression, with what they are too few to show of its rows. */
  public PosteriorDraws allowingFor(WhitenedGlm model) {
    WallAllowance missed = WallAllowance.of(model, diagnostics.effectiveSize());
    return missed.mean() > 0
        ? new PosteriorDraws(sample.allowingFor(missed), diagnostics, chains, doubts, looks)
        : this;
  }
}
