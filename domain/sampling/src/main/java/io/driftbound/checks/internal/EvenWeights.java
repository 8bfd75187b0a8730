package io.driftbound.checks.internal;

import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.ParetoTail;
import io.driftbound.weights.internal.Weights;
import java.util.Optional;

/**
 * Importance weights must be worth a tenth of their number, and have a Pareto k under its limit.
 */
record EvenWeights() implements Check {
  private static final double LEAST_SHARE = 0.1;

  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    double[] weights = draws.sample().unitWeights();
    return Weights.effectiveSize(weights) >= LEAST_SHARE * weights.length
            && ParetoTail.shapeOfTop(weights).orElse(0) <= ParetoTail.limit(weights.length)
        ? Optional.empty()
        : Optional.of("its importance weights are too uneven");
  }
}
