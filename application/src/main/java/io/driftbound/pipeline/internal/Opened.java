package io.driftbound.pipeline.internal;

import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.modes.internal.Exploration;
import io.driftbound.modes.internal.FurtherSearch;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A posterior, with what reports say of its model. Close it to release what it holds. */
public record Opened(Posterior posterior, Subject subject) implements AutoCloseable {
  /**
   * The same after the search for its mass, if its source has left that.
   *
   * @param forLaplace whether the approximation is to be built on the mode
   * @param running chains that have been started from the approximation
   */
  public Opened searched(boolean forLaplace, Optional<HmcWarmUp> running) {
    return posterior
        .capability(Exploration.class)
        .map(left -> left.search(forLaplace, running))
        .map(found -> new Opened(found.posterior(), subject.withWarnings(found.warnings())))
        .orElse(this);
  }

  /** The same, with any modes that the search finds from an approximation's points of the frame. */
  public Opened searchedFrom(Function<Posterior, double[][]> landmarks) {
    Posterior searched = FurtherSearch.from(posterior, () -> landmarks.apply(posterior));
    List<Modes.Mode> before = modes(posterior);
    long found =
        modes(searched).stream()
            .filter(
                mode ->
                    before.stream()
                        .noneMatch(
                            old -> Arrays.equals(old.laplace().origin(), mode.laplace().origin())))
            .count();
    return new Opened(
        searched,
        subject.withWarnings(
            found == 0
                ? List.of()
                : List.of(
                    "The approximation led to "
                        + (found == 1 ? "a mode" : found + " modes")
                        + " that the search had missed, so there may be more.")));
  }

  private static List<Modes.Mode> modes(Posterior posterior) {
    return posterior.capability(Modes.class).map(Modes::all).orElse(List.of());
  }

  @Override
  public void close() {
    posterior.close();
  }
}
