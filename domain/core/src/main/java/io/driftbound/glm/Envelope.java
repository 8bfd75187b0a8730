package io.driftbound.glm;

import java.io.Serializable;
import java.util.List;

/**
 * Bounds on a family's weight that hold over whole intervals, which is all that the proof knows of
 * the family. A wrong one makes a wrong proof, so run the test kit's family contract on it.
 *
 * <p>The weight is a mixture of a few shapes that are free of the response, w(y, η) = Σₚ share(p,
 * y) · wₚ(η), so that rows with like η can be bounded together.
 */
public interface Envelope extends Serializable {

  /** One shape wₚ(η) ≥ 0. An interval may be the whole line, and a bound may then be infinite. */
  interface Shape extends Serializable {
    /** At most the least wₚ on [from, to]. */
    double least(double from, double to);

    /** At least the greatest wₚ on [from, to]. */
    double peak(double from, double to);

    /** At least the greatest |wₚ′| on [from, to]. */
    double steepest(double from, double to);

    /** At least the greatest wₚ″ on [from, to], and at least 0. */
    double convexity(double from, double to);

    /** At least the greatest −wₚ″ on [from, to], and at least 0. */
    double concavity(double from, double to);

    /** At least the greatest wₚ anywhere, or infinity if it has no bound. */
    default double greatest() {
      return peak(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** An L with |wₚ′| ≤ L wₚ everywhere, or infinity if there is none. */
    default double logSlope() {
      return Double.POSITIVE_INFINITY;
    }

    /**
     * An L with |wₚ(η + t) − wₚ(η)| ≤ L |∫₀ᵗ wₚ(η + u) du| for every η on [from, to] and every t,
     * or infinity if there is none. A log slope is such an L, and the proofs need no more than
     * this.
     */
    default double logSlopeFrom(double from, double to) {
      return logSlope();
    }
  }

  /** The shapes. A proof says most when each is bounded or has a finite log slope. */
  List<Shape> shapes();

  /** How much of a shape is in the weight of a row with this response; never negative. */
  double share(int shape, double y);
}
