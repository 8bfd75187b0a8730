package io.driftbound.checks.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * For any smooth density that vanishes far out, E ∇log π = 0 and E[(z − E z) ∇log πᵀ] = −I. A
 * sample that misses a tail or a funnel's neck tends to break these, and so does one that misses
 * the core.
 *
 * <p>So does a sample that has seen a wall, but not the thin layer where its gradient lies. The
 * bounds allow for that if the posterior is log-concave. Its pull −z·∇log π then grows along each
 * ray from the mode, so a missed layer can only lower the pull's mean d, and it must not be higher.
 */
record SteinIdentities() implements Check {
  /** That of a false alarm, which costs time and no confidence, and so is no part of the budget. */
  private static final Risk FALSE_ALARM = Risk.atLevel(0.999);

  /** Past this, only the second identity's diagonal is checked. */
  private static final int MOST_FULL = 20;

  @Override
  public Optional<String> doubt(SamplingContext context, UncheckedDraws draws) {
    WeightedSample sample = draws.sample().withGradients();
    boolean walled =
        sample.mayHaveWalls() && context.posterior().capability(LogConcavity.class).isPresent();
    return (walled ? holdsTheCore(sample) : obeys(sample))
        ? Optional.empty()
        : Optional.of(
            "its draws break an identity that every smooth posterior obeys, as they do when they"
                + " miss a tail or a funnel's neck, or when the density ends at a wall");
  }

  private static boolean holdsTheCore(WeightedSample sample) {
    return sample.mean(draw -> -Vectors.dot(draw.z(), draw.gradient())).lower(FALSE_ALARM)
        <= sample.points()[0].length;
  }

  private static boolean allowsZero(Estimate mean, Risk risk) {
    return mean.lower(risk) <= 0 && mean.upper(risk) >= 0;
  }

  private static boolean obeys(WeightedSample sample) {
    if (sample.summary().isPresent()) {
      Risk each = FALSE_ALARM.eachEnd().among(2 * sample.points()[0].length);
      return sample.summary().get().identities().means().allMatch(mean -> allowsZero(mean, each));
    }
    double[][] places = Images.transposed(sample.standard().points());
    double[][] slopes = Images.transposed(sample.standard().gradients());
    double[] weights = sample.weights();
    int d = places.length;
    boolean full = d <= MOST_FULL;
    Risk risk = FALSE_ALARM.eachEnd().among(1 + d + (full ? d * d : d));
    Predicate<double[]> averagesZero = terms -> allowsZero(sample.mean(terms), risk);
    double[] trace = new double[weights.length];
    for (int k = 0; k < d; k++) {
      if (!averagesZero.test(slopes[k])) {
        return false;
      }
      double mean = Vectors.dot(weights, places[k]);
      for (int j = full ? 0 : k; j < (full ? d : k + 1); j++) {
        double[] terms = products(places[k], mean, slopes[j], j == k ? 1 : 0);
        if (j == k) {
          Vectors.add(trace, terms);
        }
        if (!averagesZero.test(terms)) {
          return false;
        }
      }
    }
    // Centring on the sample's own mean biases each term by its noise, which adds up over many.
    return !full || averagesZero.test(trace);
  }

  private static double[] products(double[] places, double mean, double[] slopes, double unit) {
    double[] terms = new double[places.length];
    for (int s = 0; s < terms.length; s++) {
      terms[s] = (places[s] - mean) * slopes[s] + unit;
    }
    return terms;
  }
}
