package io.driftbound.ladder.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * A point in a posterior's frame.
 *
 * @param gradient that of the log posterior there
 * @param logWeight the log of its importance weight, up to a constant
 * @param logProposal the log density of the law that drew it, up to a constant
 * @param values the named values there, or none if they are the frame's image
 */
public record Draw(
    double[] z, double[] gradient, double logWeight, double logProposal, double[] values) {
  private static final double[] NONE = {};

  /** The draw at z, given the log posterior and its gradient there. */
  public static Draw at(double[] z, double[] gradient, double logDensity, double logProposal) {
    double logWeight = logDensity - logProposal;
    // So far out that the density has underflowed, its gradient may not be a number either.
    return logWeight > Double.NEGATIVE_INFINITY && Double.isFinite(Vectors.norm(gradient))
        ? new Draw(z, gradient, logWeight, logProposal, NONE)
        : new Draw(z, Vectors.scaled(-1, z), Double.NEGATIVE_INFINITY, logProposal, NONE);
  }

  /** The log posterior, up to a constant. */
  public double logDensity() {
    return logWeight + logProposal;
  }

  /** r(z) = ∇log π(z) + z, by which the posterior's drift departs from that of N(0, I). */
  double[] driftError() {
    return Vectors.plus(gradient, z);
  }

  Draw withLogWeight(double other) {
    return new Draw(z, gradient, other, logProposal, values);
  }

  Draw withValues(double[] named) {
    return new Draw(z, gradient, logWeight, logProposal, named);
  }

  /** Whether the density falls here ten times as steeply as a normal one, or has vanished. */
  boolean isInWall() {
    return logWeight == Double.NEGATIVE_INFINITY
        || Vectors.norm(driftError()) > 10 * (1 + Vectors.norm(z));
  }
}
