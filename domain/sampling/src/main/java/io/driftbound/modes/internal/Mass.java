package io.driftbound.modes.internal;

import io.driftbound.hmc.internal.HmcStarts;
import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.Optional;

/**
 * Where chains find the mass of a density whose ascents ran away. An ascent is drawn down a funnel,
 * where the density is highest, and a chain is not. Any mode that holds the mass is then climbed to
 * from the chains' midst.
 *
 * @param learnt whether the chains have learnt their map, and so can go straight on to sample
 */
record Mass(HmcWarmUp chains, HmcWarmUp.Arrival arrival, boolean learnt) {
  /** Adds any such mode to a search. There is no mass if the chains never come to rest. */
  static Optional<Mass> find(ModeSearch search, Exploration given, Optional<HmcWarmUp> running) {
    HmcWarmUp cold =
        HmcStarts.cold(
            given.density(), search.foothills(), given.algebra(), given.random(), given.progress());
    cold.approach();
    running.ifPresent(HmcWarmUp::approach);
    HmcWarmUp chains = running.map(cold::meet).orElse(cold);
    return chains
        .approach()
        .map(
            first -> {
              climb(first, search, given.density());
              if (!search.peaks().isEmpty()) {
                return new Mass(chains, first, false);
              }
              // Chains can rest in a neck, until a map that undoes it leads them out.
              HmcWarmUp.Arrival last = chains.learn();
              climb(last, search, given.density());
              return new Mass(chains, last, true);
            });
  }

  private static void climb(HmcWarmUp.Arrival from, ModeSearch search, Target density) {
    double[][] middle = {Vectors.mean(from.points())};
    search.runFrom(middle, density.evaluate(middle), from.spread());
  }
}
