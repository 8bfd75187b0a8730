package io.driftbound.sampler.internal;

import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;

/**
 * Draws as a sampler made them.
 *
 * @param sampler its name in reports
 * @param knownMass if they are independent, the log weights that the heavy draws of earlier samples
 *     would have had among them
 * @param chains how the chains behaved, if they are not
 */
public record UncheckedDraws(
    String sampler, WeightedSample sample, double[] knownMass, Optional<Convergence> chains) {
  /** The same draws of a posterior in which an earlier sample may have found a wall. */
  public UncheckedDraws after(WeightedSample earlier) {
    return new UncheckedDraws(sampler, sample.after(earlier), knownMass, chains);
  }
}
