package io.driftbound.ladder.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What a rung of the ladder starts from.
 *
 * @param size the number of draws, unless a pilot run is to choose it
 * @param failed the draws of the last rung that was tried, which did not pass its checks
 */
record Climb(
    Posterior posterior,
    OptionalInt size,
    Optional<PosteriorDraws> failed,
    LinearAlgebra algebra,
    RandomStream random,
    Progress progress) {
  Target density() {
    return posterior.frame().density();
  }

  boolean isLogConcave() {
    return posterior.capability(LogConcavity.class).isPresent();
  }

  /** Draws near one mode cannot see another, unless it is known that there is none. */
  Basis basis() {
    return posterior.capability(LogConcavity.class).map(LogConcavity::basis).orElse(Basis.ASSUMED);
  }

  int mostDraws() {
    return Ladder.mostWholeDraws(posterior);
  }

  /** The draws with their named values, which the model is asked for. */
  List<Draw> named(List<Draw> draws) {
    double[][] values =
        posterior
            .capability(OwnCoordinates.class)
            .orElseThrow()
            .values(draws.stream().map(Draw::z).toArray(double[][]::new));
    return IntStream.range(0, values.length)
        .mapToObj(s -> draws.get(s).withValues(values[s]))
        .toList();
  }
}
