package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.groups.internal.Nested;
import io.driftbound.groups.internal.ScaleSurrogate;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Importance sampling of a Gaussian model with group terms whose factorisations are dear. Most
 * draws are of a {@link ScaleSurrogate}, and a few exact ones, less their own surrogates, correct
 * them.
 */
final class SurrogateSampler implements Sampler {
  /** From so many multiplications for a fit, a surrogate pays. */
  private static final double DEAR = 3e5;

  private static final int PILOT = 40;
  private static final int MOST_EXACT = 800;

  /** Sizes count an exact draw as so many cheap ones, of which no more are made than this. */
  private static final int CHEAP_PER_EXACT = 400;

  private static final int MOST_CHEAP = 40_000;

  /** The share of the mass that the exact draws may move, and that the weights must be worth. */
  private static final double MOST_MOVED = 0.03;

  private static final double LEAST_SHARE = 0.25;

  private final Climb climb;

  private final ControlledDraws draws;

  private SurrogateSampler(Climb climb, Nested nested, ScaleSurrogate surrogate) {
    this.climb = climb;

    this.draws =
        new ControlledDraws(
            nested,
            surrogate,
            ScaleProposal.atModes(nested),
            true,
            climb.random(),
            climb.progress());
  }

  /** Serves such a model if its scales have one mode, and no number of draws was asked for. */
  static Optional<Sampler> on(Climb climb) {
    return climb
        .posterior()
        .capability(Nested.class)
        .filter(nested -> climb.size().isEmpty() && nested.modes().size() == 1)
        .filter(nested -> nested.model().isGaussian() && nested.model().work() > DEAR)
        .flatMap(
            nested ->
                nested
                    .surrogate()
                    .map(surrogate -> new SurrogateSampler(climb, nested, surrogate)));
  }

  @Override
  public Schedule schedule() {
    return new Schedule(
        CHEAP_PER_EXACT * PILOT, CHEAP_PER_EXACT * MOST_EXACT, Schedule.USUAL, failed -> false, 2);
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    int cheap = Math.min(Math.min(MOST_CHEAP, size), Ladder.mostDraws(climb.posterior()));
    int exact = size / CHEAP_PER_EXACT;
    WeightedSample sample = draws.upTo(cheap, exact, climb.basis());
    double[] weights = sample.weights();
    double moved =
        Vectors.sum(
            Vectors.of(exact, s -> Math.abs(weights[cheap + 2 * s] + weights[cheap + 2 * s + 1])));
    Diagnostics found =
        Weights.diagnose(
            "nested importance sampling with a control variate",
            exact,
            Arrays.copyOf(sample.plainWeights(), cheap));
    boolean close =
        found.reliable() && found.effectiveSize() > LEAST_SHARE * cheap && moved < MOST_MOVED;
    return Checks.judge(
        climb.posterior(),
        new PosteriorDraws(
            sample,
            found,
            cheap,
            0,
            close ? List.of() : List.of("its surrogate is too far from the posterior")));
  }
}
