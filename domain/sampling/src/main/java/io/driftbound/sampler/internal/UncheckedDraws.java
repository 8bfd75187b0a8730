package io.driftbound.sampler.internal;

import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;

/**
 * Draws as a sampler made them.
 *
 * @param sampler its name in reports
 * @param chains how the chains behaved, if the draws are not independent
 */
public record UncheckedDraws(String sampler, WeightedSample sample, Optional<Convergence> chains) {
  /** The same draws of a posterior in which an earlier sample may have found a wall. */
  public UncheckedDraws after(WeightedSample earlier) {
    return new UncheckedDraws(sampler, sample.after(earlier), chains);
  }
}
