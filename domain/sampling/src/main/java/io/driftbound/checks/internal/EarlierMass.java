package io.driftbound.checks.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A sample must not pass by missing what made an earlier one fail. So no draw that was heavy in an
 * earlier sample may be one that would have swamped this one too. Chains are started at those
 * draws, and so answer for them by their R-hat. They soon leave a low, broad lobe and never return,
 * so they must also go as low as an earlier sample's mass does.
 */
record EarlierMass() implements Check {
  private static final double MOST_SHARE = 0.1;

  /** A lobe counts if so many draws show it, and the chains should have had as many there. */
  private static final double MANY = 20;

  /** An earlier sample with less than this share above the chains' median has missed the bulk. */
  private static final double LEAST_BULK = 0.25;

  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    double total =
        Weights.logSum(draws.sample().draws().stream().mapToDouble(Draw::logWeight).toArray());
    return Optional.of("it does not reach mass that an earlier sample found")
        .filter(
            doubt ->
                Arrays.stream(draws.knownMass())
                        .anyMatch(log -> !(log - total < Math.log(MOST_SHARE)))
                    || context.earlier().stream().anyMatch(last -> missLobe(draws, last.sample())));
  }

  private static boolean missLobe(UncheckedDraws draws, WeightedSample earlier) {
    List<Draw> own = draws.sample().draws();
    List<Draw> others = earlier.draws();
    if (draws.chains().isEmpty()
        || !earlier.isPlain()
        || others.get(0).z().length != own.get(0).z().length) {
      return false;
    }
    double[] heights = own.stream().mapToDouble(Draw::logDensity).sorted().toArray();
    double median = heights[heights.length / 2];
    double[] weights = earlier.plainWeights();
    double[] lobe =
        Vectors.of(weights.length, s -> others.get(s).logDensity() < heights[0] ? weights[s] : 0);
    double[] bulk =
        Vectors.of(weights.length, s -> others.get(s).logDensity() > median ? weights[s] : 0);
    double worth = Math.min(own.size(), draws.chains().orElseThrow().effectiveSize());
    return Vectors.sum(bulk) > LEAST_BULK
        && Vectors.sum(lobe) * worth > MANY
        && Weights.effectiveSize(Vectors.scaled(1 / Vectors.sum(lobe), lobe)) > MANY;
  }
}
