package io.driftbound.proof.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.List;

/**
 * The one-dimensional integrals that one row brings to the {@link EntropyBound}.
 *
 * <p>In the row's own coordinate s = a·z/‖a‖, its potential per unit of leverage is the B with B(0)
 * = B′(0) = 0 and B″(s) = w(η + ‖a‖s)/w(η), and its drift error is ψ = s − B′. With the L of {@link
 * io.driftbound.glm.Envelope.Shape#logSlopeFrom} and τ = L‖a‖, |ψ| ≤ τB, which bounds the tails. B
 * is integrated from the weight, since differences of the log-likelihood would cancel for a row of
 * tiny weight.
 *
 * @param tau L‖a‖
 * @param centre what is taken from ψ
 */
record RowMarginal(Family family, double y, double eta, double reach, double tau, double centre) {
  /** The step in s, in τs and in η. */
  private static final double STEP = 0.25;

  /** The integrals stop once the bound on their integrands is under e to minus this. */
  private static final double DEPTH = 14;

  /** Allows for the kink in the Huber function, to which halving the step may be blind. */
  private static final double MARGIN = 1e-4;

  /** The same for a centred row, whose two further kinks can hide each other's errors. */
  private static final double CENTRED_MARGIN = 1e-3;

  private static final int MOST_NODES = 1_000_000;
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  /**
   * A choice of the bound's two free constants.
   *
   * @param tilt μ, which must be under 1/τ
   * @param knee θ, where the Huber function turns from quadratic to linear
   */
  record Choice(double tilt, double knee) implements Serializable {

    /** The largest value of ψx − θx²/2 for |x| ≤ 1. */
    double huber(double psi) {
      double size = Math.abs(psi);
      return size < knee ? size * size / (2 * knee) : size - knee / 2;
    }
  }

  /**
   * Upper bounds on log ∫ exp(μ huber(ψ) − B) ds/√2π for each choice, and last on E B − ½ for a
   * standard normal s. Each includes the change from doubling the step, as its quadrature error.
   */
  double[] integrals(List<Choice> choices) {
    double step = STEP / Math.max(1, Math.max(tau, reach));
    double[] fine = integrate(choices, step);
    double[] coarse = integrate(choices, 2 * step);
    double margin = centre == 0 ? MARGIN : CENTRED_MARGIN;
    return Vectors.of(
        fine.length,
        n -> fine[n] + Math.abs(fine[n] - coarse[n]) + (n < choices.size() ? margin : MARGIN));
  }

  private double[] integrate(List<Choice> choices, double step) {
    int count = choices.size();
    double[] sums = new double[count + 1];
    for (int n = 0; n < count; n++) {
      sums[n] = step * Math.exp(choices.get(n).tilt() * choices.get(n).huber(centre));
    }
    march(choices, step, sums);
    march(choices, -step, sums);
    return Vectors.of(
        count + 1, n -> n < count ? Math.log(sums[n] / ROOT_TWO_PI) : sums[n] / ROOT_TWO_PI - 0.5);
  }

  /** The trapezoid rule outwards from 0, with B carried along by Hermite's fourth-order rule. */
  private void march(List<Choice> choices, double h, double[] sums) {
    double weight = family.weight(y, eta);
    double decay = 1;
    for (Choice choice : choices) {
      decay = Math.min(decay, 1 - choice.tilt() * tau);
    }
    double gaussianEnd = 6.5 + 2 * tau;
    double width = Math.abs(h);
    double s = 0;
    double value = 0;
    double slope = 0;
    double bend = 1;
    double twist = reach * family.weightSlope(y, eta) / weight;
    for (int node = 1;
        node < MOST_NODES && (Math.abs(s) < gaussianEnd || decay * value < DEPTH);
        node++) {
      s = node * h;
      double nextBend = family.weight(y, eta + reach * s) / weight;
      double nextTwist = reach * family.weightSlope(y, eta + reach * s) / weight;
      double nextSlope = slope + h * (bend + nextBend) / 2 + h * h * (twist - nextTwist) / 12;
      value += h * (slope + nextSlope) / 2 + h * h * (bend - nextBend) / 12;
      slope = nextSlope;
      bend = nextBend;
      twist = nextTwist;
      for (int n = 0; n < choices.size(); n++) {
        Choice choice = choices.get(n);
        // Far out, rounding could break the inequality |ψ| ≤ τB that the exact values obey.
        double error = Math.min(choice.huber(s - slope - centre), tau * value + Math.abs(centre));
        sums[n] += width * Math.exp(choice.tilt() * error - value);
      }
      sums[choices.size()] += width * value * Math.exp(-s * s / 2);
    }
    // B is convex, so it lies above its last tangent; and B ≤ ½s² exp(τ|s|), which is log-concave.
    for (int n = 0; n < choices.size(); n++) {
      sums[n] +=
          Math.exp(choices.get(n).tilt() * Math.abs(centre) - decay * value)
              / (decay * Math.abs(slope));
    }
    double end = Math.abs(s);
    sums[choices.size()] +=
        end * end / 2 * Math.exp(tau * end - end * end / 2) / (end - tau - 2 / end);
  }
}
