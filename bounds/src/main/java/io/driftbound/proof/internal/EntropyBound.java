package io.driftbound.proof.internal;

import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A second bound, in which a weak direction costs only the rows that lie along it.
 *
 * <p>The leverages cᵢ = wᵢ‖aᵢ‖² and the prior decompose the identity, so the entropy of π is at
 * most the weighted sum of its marginals' entropies (the Brascamp–Lieb inequality). With Gibbs's
 * inequality on each marginal and on the normalising constant, for any μ and θ above 0,
 *
 * <pre>
 *   E_π exp(μ (‖r‖ − θ/2)⁺) ≤ exp K,      K = Σ cᵢ (Jᵢ + E Bᵢ − ½)
 *   Jᵢ = log ∫ exp(μ huber_θ(ψᵢ) − Bᵢ) ds/√2π
 * </pre>
 *
 * <p>plus terms of the size of rounding error. That bounds W1 ≤ E‖r‖ by θ/2 + K/μ, and W2 ≤ ‖r‖₂ by
 * little more. Taking its share of m from each ψᵢ gives the same for N(m, I). It needs μτᵢ under 1
 * for every row.
 */
final class EntropyBound {
  /** Past this τ the bound is no better than the distance between independent draws. */
  private static final double GREATEST_TAU = 12;

  /** The mean of R⁴ that is left outside the ball on which the exponential moment is taken. */
  private static final double TAIL = 1e-24;

  private static final int TANGENTS = 400;

  private final RadialComparison radial;
  private final boolean centred;
  private final double knee;
  private final double typicalTau;
  private final double greatestTau;

  /** The bound for the Laplace approximation, or if centred for the corrected one. */
  EntropyBound(RadialComparison radial, boolean centred) {
    this.radial = radial;
    this.centred = centred;
    this.greatestTau = radial.bins().greatestTau();
    double leverage = 0;
    double reach = 0;
    double error = 0;
    for (Bin bin : radial.bins().all()) {
      double weight = Math.max(Double.MIN_NORMAL, bin.shape().peak(bin.from(), bin.to()));
      double slope = bin.shape().steepest(bin.from(), bin.to());
      leverage += weight * bin.moment(1);
      reach += weight * bin.moment(2) * bin.logSlope() * bin.logSlope();
      error += (centred ? 0.5 : 0.75) * slope * (slope / weight) * bin.moment(2);
    }
    this.typicalTau = Math.sqrt(reach / leverage);
    // Where every η is 0 the weights have no slope, and the drift error is of the next order.
    this.knee = Math.max(Math.sqrt(error), 0.2 * typicalTau * typicalTau * Math.sqrt(leverage));
  }

  /** About the least that the bound could come to, or infinity if it does not apply. */
  double prospect() {
    return knee > 0 && greatestTau <= GREATEST_TAU ? knee : Double.POSITIVE_INFINITY;
  }

  /** The bounds, from one pass over the rows. */
  WassersteinBounds bounds() {
    if (prospect() == Double.POSITIVE_INFINITY) {
      return WassersteinBounds.UNKNOWN;
    }
    double greatestTilt = 0.9 / greatestTau;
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
    Glm glm = radial.model().glm();
    MarginalPass sums = glm.rows().run(new MarginalPass(glm.family(), centred, choices));
    WassersteinBounds best = WassersteinBounds.UNKNOWN;
    for (int n = 0; n < choices.size(); n++) {
      RowMarginal.Choice choice = choices.get(n);
      best =
          best.min(
              new WassersteinBounds(
                  w1(choice, sums.tilted(n), sums.gaussian()),
                  w2(choice, sums.tilted(n), sums.gaussian())));
    }
    return best;
  }

  private double w1(RowMarginal.Choice choice, double tilted, double gaussian) {
    RadialLaw radius = radial.posterior();
    double k = exponent(tilted, gaussian, radius.mean(), radius.meanSquare());
    return (1 + radial.whiteningError()) * (start(choice, radius.mean()) + k) / choice.tilt();
  }

  private double w2(RowMarginal.Choice choice, double tilted, double gaussian) {
    OptionalInt cut = radial.posterior().cut(TAIL);
    if (cut.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double edge = radial.grid()[cut.getAsInt()];
    double k = exponent(tilted, gaussian, edge, edge * edge);
    double shift = Vectors.norm(radial.model().expansion().shift());
    return (1 + radial.whiteningError())
            * rootMeanSquare(start(choice, edge), Math.max(0, k) + TAIL)
            / choice.tilt()
        + (radial.crudeDriftError() + shift) * Math.pow(TAIL, 0.25);
  }

  /** K, given bounds on the radius and on its square. */
  private double exponent(double tilted, double gaussian, double radius, double square) {
    double e = radial.whiteningError();
    return tilted / (1 + e)
        + gaussian
        + e * radial.model().dimension() / 2
        + radial.gradient() * radius
        + e * square;
  }

  /** μθ/2, and what rounding adds to μ‖r‖. */
  private double start(RowMarginal.Choice choice, double radius) {
    return choice.tilt()
        * (choice.knee() / 2 + radial.gradient() + radial.whiteningError() * radius);
  }

  /**
   * The most that ‖a + X‖₂ can be, if X ≥ 0 and E exp X ≤ exp k. As a function of y = exp x, (a +
   * x)² is convex and then concave. So a tangent on the concave part lies above it, once it is
   * raised to pass over y = 1.
   */
  static double rootMeanSquare(double a, double k) {
    if (a >= 1 || k >= 2) {
      return a + k;
    }
    double best = Double.POSITIVE_INFINITY;
    for (int n = 0; n <= TANGENTS; n++) {
      double x = 1 - a + 2.0 * n / TANGENTS;
      double slope = 2 * (a + x) * Math.exp(-x);
      double intercept = Math.max(a * a - slope, (a + x) * (a + x - 2));
      best = Math.min(best, intercept + slope * Math.exp(k));
    }
    return Math.sqrt(best);
  }
}
