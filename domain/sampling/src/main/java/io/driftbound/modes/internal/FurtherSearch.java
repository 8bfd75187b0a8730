package io.driftbound.modes.internal;

import io.driftbound.posterior.internal.Capability;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The capability of a posterior whose search for modes can go on from more points.
 *
 * @param search takes points of the frame, and gives all the modes that are then known
 */
public record FurtherSearch(Function<double[][], List<Modes.Mode>> search) implements Capability {
  /** A posterior with the modes that points of its frame lead to, in the same frame. */
  public static Posterior from(Posterior posterior, Supplier<double[][]> landmarks) {
    return posterior.with(
        posterior
            .capability(FurtherSearch.class)
            .flatMap(
                further ->
                    posterior
                        .capability(Modes.class)
                        .map(known -> further.on(known, landmarks.get()))));
  }

  /**
   * Without a mode there is nothing that the points could be seen to add to, and ascents run away.
   */
  private Modes on(Modes known, double[][] points) {
    if (points.length == 0 || known.all().isEmpty()) {
      return known;
    }
    List<Modes.Mode> all = search.apply(points);
    List<Modes.Mode> starts =
        Stream.concat(
                known.starts().stream(),
                all.stream().filter(mode -> known.all().stream().noneMatch(old -> isAt(old, mode))))
            .toList();
    return new Modes(all, known.absence(), starts, known.heavyTails());
  }

  private static boolean isAt(Modes.Mode first, Modes.Mode second) {
    return Arrays.equals(first.laplace().origin(), second.laplace().origin());
  }
}
