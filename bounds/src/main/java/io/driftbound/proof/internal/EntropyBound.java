package io.driftbound.proof.internal;

import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.stream.Stream;

/**
 * A second bound on W1, in which a weak direction costs only the rows that lie along it.
 *
 * <p>The leverages cᵢ = wᵢ‖aᵢ‖² and the prior decompose the identity, so the entropy of π is at
 * most the weighted sum of its marginals' entropies (the Brascamp–Lieb inequality). With Gibbs's
 * inequality on each marginal and on the normalising constant, for any μ and θ above 0,
 *
 * <pre>
 *   W1 ≤ E_π ‖r‖ ≤ θ/2 + Σ cᵢ (Jᵢ + E Bᵢ − ½)/μ,     Jᵢ = log ∫ exp(μ huber_θ(ψᵢ) − Bᵢ) ds/√2π
 * </pre>
 *
 * <p>plus terms of the size of rounding error. It needs |w′| ≤ Lw, and μL‖aᵢ‖ under 1 for every
 * row.
 */
final class EntropyBound {
  /** Past this L‖a‖ the bound is no better than the distance between independent draws. */
  private static final double GREATEST_TAU = 12;

  private final WhitenedGlm model;
  private final double g;
  private final double logSlope;
  private final double knee;
  private final double typicalTau;

  EntropyBound(WhitenedGlm model, Bins bins) {
    this.model = model;
    this.g = bins.gradientAtMode(model.expansion());
    this.logSlope = Math.max(0, Vectors.max(bins.each(bin -> bin.shape().logSlope())));
    double leverage = 0;
    double reach = 0;
    double error = 0;
    for (Bin bin : bins.all()) {
      double weight = Math.max(Double.MIN_NORMAL, bin.shape().peak(bin.from(), bin.to()));
      double slope = bin.shape().steepest(bin.from(), bin.to());
      leverage += weight * bin.moment(1);
      reach += weight * bin.moment(2);
      error += 0.75 * slope * (slope / weight) * bin.moment(2);
    }
    this.typicalTau = logSlope * Math.sqrt(reach / leverage);
    // Where every η is 0 the weights have no slope, and the drift error is of the next order.
    this.knee = Math.max(Math.sqrt(error), 0.2 * typicalTau * typicalTau * Math.sqrt(leverage));
  }

  /** About the least that the bound could come to, or infinity if it does not apply. */
  double prospect() {
    return knee > 0 && greatestTau() <= GREATEST_TAU ? knee : Double.POSITIVE_INFINITY;
  }

  private double greatestTau() {
    return logSlope * model.expansion().greatestReach();
  }

  /** The bound, from one pass over the rows, given a law above the posterior's radius. */
  double w1(RadialLaw radius) {
    if (prospect() == Double.POSITIVE_INFINITY) {
      return Double.POSITIVE_INFINITY;
    }
    double greatestTilt = 0.9 / greatestTau();
    List<RowMarginal.Choice> choices =
        Stream.of(0.18, 0.35)
            .flatMap(
                tilt ->
                    Stream.of(1.05, 1.4)
                        .map(
                            factor ->
                                new RowMarginal.Choice(
                                    Math.min(greatestTilt, tilt / typicalTau), factor * knee)))
            .distinct()
            .toList();
    MarginalPass sums =
        model.glm().rows().run(new MarginalPass(model.glm().family(), logSlope, choices));

    double e = model.expansion().whiteningError();
    double gap =
        (1 + e)
            * (sums.gaussian()
                + e * model.dimension() / 2
                + g * radius.mean()
                + e * radius.meanSquare());
    double best = Double.POSITIVE_INFINITY;
    for (int n = 0; n < choices.size(); n++) {
      RowMarginal.Choice choice = choices.get(n);
      double bound =
          g
              + e * radius.mean()
              + (1 + e) * choice.knee() / 2
              + (sums.tilted(n) + gap) / choice.tilt();
      best = bound < best ? bound : best;
    }
    return best;
  }
}
