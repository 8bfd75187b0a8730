package io.driftbound.checks.internal;

import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.Optional;

/**
 * A sample must not pass by missing what made an earlier one fail. So no draw that was heavy in an
 * earlier sample may be one that would have swamped this one too. Chains are started at those
 * draws, and so answer for them by their R-hat.
 */
record EarlierMass() implements Check {
  private static final double MOST_SHARE = 0.1;

  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    double total =
        Weights.logSum(draws.sample().draws().stream().mapToDouble(Draw::logWeight).toArray());
    return Optional.of("it does not reach mass that an earlier sample found")
        .filter(
            doubt ->
                Arrays.stream(draws.knownMass())
                    .anyMatch(log -> !(log - total < Math.log(MOST_SHARE))));
  }
}
