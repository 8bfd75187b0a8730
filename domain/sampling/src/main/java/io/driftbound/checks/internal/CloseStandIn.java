package io.driftbound.checks.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import java.util.Optional;

/**
 * A few exact draws correct a stand-in without bias, but their error can be trusted only if the
 * correction is small: in the mass that it moves, and in the drift error where both have one.
 */
record CloseStandIn() implements Check {
  private static final double MOST_MOVED = 0.03;

  /** As a share of the mean size of the stand-in's own drift error. */
  private static final double MOST_DRIFT = 0.2;

  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    WeightedSample sample = draws.sample();
    return sample.isPlain()
            || (moved(sample) < MOST_MOVED && (!sample.hasGradients() || driftsAgree(sample)))
        ? Optional.empty()
        : Optional.of("its stand-in is too far from the posterior");
  }

  private static double moved(WeightedSample sample) {
    double[] weights = sample.weights();
    double moved = 0;
    for (int s = sample.plainSize(); s < weights.length; s += 2) {
      moved += Math.abs(weights[s] + weights[s + 1]);
    }
    return moved;
  }

  private static boolean driftsAgree(WeightedSample sample) {
    List<Draw> all = sample.draws();
    int plain = sample.plainSize();
    double[] gaps =
        Vectors.of(
            (all.size() - plain) / 2,
            s ->
                Vectors.norm(
                    Vectors.minus(
                        all.get(plain + 2 * s).gradient(), all.get(plain + 2 * s + 1).gradient())));
    double size =
        Vectors.dot(
            sample.plainWeights(),
            Vectors.of(all.size(), s -> Vectors.norm(all.get(s).driftError())));
    return Vectors.sum(gaps) / gaps.length <= MOST_DRIFT * size;
  }
}
