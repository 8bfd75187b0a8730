package io.driftbound.proof.internal;

import io.driftbound.glm.internal.Expansion;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The transport step, proved. Its terms are means under the posterior, and a coupling of Z ~ π with
 * G ~ N(0, I) whose gap has an L² norm of at most w carries each from N(0, I), where it is known.
 * With h = ‖T‖_HS and f = ‖φ(G)‖₂,
 *
 * <pre>
 *   δ₁ = E‖ρ(Z)‖ + ‖D‖₂ ‖r(Z)‖₂ + ‖D‖₂²,      ‖D‖₂ ≤ (h + σw)/3
 *   δ₂ = ‖ρ(Z)‖₂ + ‖Dr‖₂ + ‖D²‖₂
 *   W1(π, γ)    ≤ f + δ₁ + hw/3 + σw²/6
 *   W2(π, γ)    ≤ f + δ₂ + ‖φ(Z) − φ(G)‖₂ = u
 *   W1(π, skew) ≤ δ₁ + hu/3 + σu²/6
 * </pre>
 *
 * <p>The corrected approximation has h/√18 for f. All but f is of second order, so an earlier bound
 * serves as w, and each result as the next w.
 */
final class TransportBound {
  /** The means of R⁴ that may be left beyond R*. The best is kept. */
  private static final double[] TAILS = {1e-14, 1e-24, 1e-48};

  private static final int ROUNDS = 3;

  private final RadialComparison radial;
  private final DriftCeiling ceiling;
  private final double size;
  private final double shift;
  private final double rest;
  private final double crude;

  /** Bounds for the three approximations about the mode. */
  record Result(WassersteinBounds laplace, WassersteinBounds corrected, WassersteinBounds skew) {
    static final Result UNKNOWN =
        new Result(WassersteinBounds.UNKNOWN, WassersteinBounds.UNKNOWN, WassersteinBounds.UNKNOWN);

    Result min(Result other) {
      return new Result(
          laplace.min(other.laplace), corrected.min(other.corrected), skew.min(other.skew));
    }
  }

  private TransportBound(RadialComparison radial, SkewTensor skew, double furthest) {
    Expansion expansion = radial.model().expansion();
    this.radial = radial;
    this.ceiling = new DriftCeiling(radial, skew, furthest);
    this.size = Vectors.norm(skew.slices().stream().mapToDouble(Matrix::frobeniusNorm).toArray());
    this.shift = Vectors.norm(expansion.shift());
    this.rest = DriftErrorNorms.ofRest(expansion, radial.bins(), radial.spectrum(), 1).second();
    this.crude = radial.crudeDriftError();
  }

  /** The bounds, given a w. There are none without T, or if the posterior's tails are too long. */
  static Result of(RadialComparison radial, double w) {
    OptionalInt last =
        Arrays.stream(TAILS).mapToObj(radial.larger()::cut).flatMapToInt(OptionalInt::stream).max();
    Optional<SkewTensor> skew = radial.model().expansion().skew();
    if (last.isEmpty() || skew.isEmpty()) {
      return Result.UNKNOWN;
    }
    TransportBound bound = new TransportBound(radial, skew.get(), radial.grid()[last.getAsInt()]);
    Result best = Result.UNKNOWN;
    for (double tail : TAILS) {
      OptionalInt cut = radial.larger().cut(tail);
      if (cut.isPresent()) {
        Cut terms = bound.new Cut(cut.getAsInt(), tail);
        for (int round = 0; round < ROUNDS; round++) {
          best = best.min(terms.given(Math.min(w, best.laplace().w2())));
        }
      }
    }
    return best;
  }

  /** The terms for one R*, at which every rising function of the radius is held. */
  private final class Cut {
    private final double[] restSlopes;
    private final double[] quadraticSlopes;

    /** At least the L² norm of r, Q, ρ or φ(Z) − φ(G), where either radius is over R*. */
    private final double beyond;

    /** At least ‖Dr‖₂ + ‖D²‖₂, from the radius alone. */
    private final double products;

    Cut(int cut, double tail) {
      double sigma = ceiling.sigma();
      double[] radius = radial.posterior().radius();
      double[] held = Vectors.of(radius.length, n -> radius[Math.min(n, cut)]);
      this.restSlopes = Vectors.of(held.length, n -> ceiling.restSlope(held[n]));
      this.quadraticSlopes = Vectors.scaled(sigma, held);
      this.beyond = crude * Math.pow(tail, 0.25) + sigma * Math.sqrt(tail);
      double[] pulls = Vectors.of(held.length, n -> held[n] * ceiling.at(held[n]));
      this.products =
          sigma / 3 * (norm(radial.posterior(), pulls) + beyond)
              + sigma * sigma / 9 * Math.sqrt(radial.posterior().fourthMoment());
    }

    Result given(double w) {
      double sigma = ceiling.sigma();
      double rest2 = rest + change(restSlopes, w);
      double rest1 = Math.min(rest2, rest + norm(radial.larger(), restSlopes) * w + beyond);
      double changeInQ = change(quadraticSlopes, w);
      double error = Math.hypot(shift, size / Math.sqrt(2)) + changeInQ + rest2;
      double slope = (size + sigma * w) / 3;
      double delta1 = rest1 + slope * (error + slope);
      double delta2 = rest2 + products;

      double spread = size / Math.sqrt(18);
      double moved = Math.hypot(shift, spread);
      double first = delta1 + bend(w);
      double second = delta2 + changeInQ / 3;
      double u = moved + second;
      return new Result(
          new WassersteinBounds(moved + first, Math.min(u, error)),
          new WassersteinBounds(
              spread + first, Math.min(spread + second, size / Math.sqrt(2) + changeInQ + rest2)),
          new WassersteinBounds(delta1 + bend(u), delta2 + change(quadraticSlopes, u) / 3));
    }

    /** At least E ‖φ(Z) − φ(G)‖. */
    private double bend(double w) {
      return size * w / 3 + ceiling.sigma() * w * w / 6;
    }

    /**
     * At least ‖F(Z) − F(G)‖₂, where F has these Lipschitz constants Λ on the balls. For any level
     * K its square is at most K²w² + E 4R²(Λ² − K²)⁺, inside R*.
     */
    private double change(double[] slopes, double w) {
      double[] mass = radial.larger().mass();
      double[] radius = radial.larger().radius();
      double best = Double.POSITIVE_INFINITY;
      double outer = 0;
      double excess = 0;
      // Lowering K one step at a time adds only positive terms, so nothing cancels.
      for (int n = slopes.length - 1; n > 0; n--) {
        double candidate = Math.pow(slopes[n] * w, 2) + excess;
        best = candidate < best ? candidate : best;
        outer += 4 * mass[n] * radius[n] * radius[n];
        excess += outer * (slopes[n] - slopes[n - 1]) * (slopes[n] + slopes[n - 1]);
      }
      return Math.sqrt(best) + beyond;
    }

    private static double norm(RadialLaw law, double[] values) {
      return Math.sqrt(
          Vectors.dot(law.mass(), Vectors.of(values.length, n -> values[n] * values[n])));
    }
  }
}
