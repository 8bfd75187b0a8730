package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What every sample of an arbitrary density must pass. For any smooth density that vanishes far
 * out, E ∇log π = 0 and E[(z − E z) ∇log πᵀ] = −I. A sample that misses a tail or a funnel's neck
 * tends to break these, and so does a density that stops at a wall.
 */
final class Checks {
  /** The chance of a false alarm that all the terms share. */
  private static final double RISK = 0.001;

  /** Past this, only the second identity's diagonal is checked. */
  private static final int MOST_FULL = 20;

  private Checks() {}

  /**
   * The draws with these checks' doubts added to the sampler's own. They are reliable if there are
   * none.
   */
  static PosteriorDraws judge(Posterior posterior, PosteriorDraws draws) {
    List<String> doubts = new ArrayList<>(draws.doubts());
    if (!obeysIdentities(draws.sample())) {
      doubts.add(
          "its draws break an identity that every smooth posterior obeys, as they do when they miss"
              + " a tail or a funnel's neck, or when the density ends at a wall");
    }
    if (posterior
        .capability(Modes.class)
        .filter(modes -> !modes.heavyTails().isEmpty())
        .isPresent()) {
      doubts.add("the posterior's tails are too heavy for its errors to be known");
    }
    Diagnostics own = draws.diagnostics();
    return new PosteriorDraws(
        draws.sample(),
        new Diagnostics(
            own.sampler(), own.samples(), own.effectiveSize(), own.paretoK(), doubts.isEmpty()),
        draws.cheapDraws(),
        draws.divergences(),
        List.copyOf(doubts));
  }

  static boolean obeysIdentities(WeightedSample sample) {
    List<Draw> draws = sample.draws();
    int d = draws.get(0).gradient().length;
    boolean full = d <= MOST_FULL;
    double quantile =
        Estimate.quantile(RISK / 2 / (1 + d + (full ? d * d : d)), sample.degreesOfFreedom());
    Predicate<double[]> averagesZero =
        terms -> {
          Estimate mean = sample.mean(terms);
          Estimate strict = new Estimate(mean.value(), mean.error(), mean.skewness(), quantile);
          return strict.lower() <= 0 && strict.upper() >= 0;
        };
    double[] trace = new double[draws.size()];
    for (int j = 0; j < d; j++) {
      double[] slopes = column(draws, Draw::gradient, j);
      if (!averagesZero.test(slopes)) {
        return false;
      }
      for (int k = full ? 0 : j; k < (full ? d : j + 1); k++) {
        double[] places = column(draws, Draw::z, k);
        double mean = sample.mean(places).value();
        double unit = j == k ? 1 : 0;
        double[] terms = Vectors.of(places.length, s -> (places[s] - mean) * slopes[s] + unit);
        Vectors.addScaled(trace, unit, terms);
        if (!averagesZero.test(terms)) {
          return false;
        }
      }
    }
    // Centring on the sample's own mean biases each term by its noise, which adds up over many.
    return !full || averagesZero.test(trace);
  }

  private static double[] column(List<Draw> draws, Function<Draw, double[]> part, int j) {
    return Vectors.of(draws.size(), s -> part.apply(draws.get(s))[j]);
  }
}
