package io.driftbound.ladder.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.groups.internal.Nested;
import io.driftbound.groups.internal.ScaleSurrogate;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Many draws of a {@link ScaleSurrogate}, and a few exact ones that share their random numbers with
 * it.
 */
final class ControlledDraws {
  private static final int BATCH = 16;

  private final Nested nested;
  private final ScaleSurrogate surrogate;
  private final Proposal proposal;
  private final boolean weighted;
  private final RandomStream random;
  private final Progress progress;
  private final List<Draw> cheap = new ArrayList<>();
  private final List<Draw> exact = new ArrayList<>();
  private final List<Draw> twins = new ArrayList<>();

  /**
   * Starts with no draws.
   *
   * @param weighted whether they are weighted for the posterior, or left with the proposal's scales
   */
  ControlledDraws(
      Nested nested,
      ScaleSurrogate surrogate,
      Proposal proposal,
      boolean weighted,
      RandomStream random,
      Progress progress) {
    this.nested = nested;
    this.surrogate = surrogate;
    this.proposal = proposal;
    this.weighted = weighted;
    this.random = random;
    this.progress = progress;
  }

  /** Draws until there are so many of each kind, and returns all so far. */
  WeightedSample upTo(int cheapCount, int exactCount, Basis basis) {
    if (cheap.size() < cheapCount) {
      cheap.addAll(
          draw(cheapCount - cheap.size(), (z, normals) -> List.of(guess(z, normals))).stream()
              .map(one -> one.get(0))
              .toList());
    }
    while (exact.size() < exactCount) {
      progress.report("Sampling", exact.size(), exactCount);
      for (List<Draw> pair :
          draw(
              Math.min(BATCH, exactCount - exact.size()),
              (z, normals) -> List.of(fit(z, normals), guess(z, normals)))) {
        exact.add(pair.get(0));
        twins.add(pair.get(1));
      }
    }
    return WeightedSample.controlled(cheap, exact, twins, basis);
  }

  private List<List<Draw>> draw(int count, BiFunction<double[], double[], List<Draw>> maker) {
    double[][] points = proposal.draw(count, random);
    double[] own = proposal.logDensities(points);
    return nested
        .tasks()
        .map(
            count,
            random,
            (s, stream) ->
                maker
                    .apply(points[s], stream.normals(nested.model().reported().latentSize()))
                    .stream()
                    .map(draw -> weighted ? draw.drawnFrom(own[s]) : draw.unweighted())
                    .toList());
  }

  private Draw guess(double[] z, double[] normals) {
    ScaleSurrogate.Guess guess = surrogate.at(z, normals);
    return Draw.ofValues(z, guess.logMarginal(), guess.values());
  }

  private Draw fit(double[] z, double[] normals) {
    return nested
        .given(z)
        .map(
            fit -> {
              double[] latent = fit.draw(normals);
              return Draw.ofValues(z, fit.logRatio(latent), fit.values(latent));
            })
        .orElseGet(() -> Draw.weightless(z, nested.model().reported().names().size()));
  }
}
