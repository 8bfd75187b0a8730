package io.driftbound.ladder.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * A point in a posterior's frame.
 *
 * @param gradient that of the log posterior there, or none if z is only part of the point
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

  /** A draw that is known by its named values, and whose weight is still its density. */
  static Draw ofValues(double[] z, double logDensity, double[] values) {
    return new Draw(
        z, NONE, Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY, 0, values);
  }

  /** Such a draw where there is no density, with so many values. */
  static Draw weightless(double[] z, int values) {
    return ofValues(z, Double.NEGATIVE_INFINITY, new double[values]);
  }

  /** Such a draw, weighted against a proposal with this log density. */
  Draw drawnFrom(double proposal) {
    return new Draw(z, gradient, logDensity() - proposal, proposal, values);
  }

  /** Such a draw, with the same weight as any other that has a density. */
  Draw unweighted() {
    return logWeight == Double.NEGATIVE_INFINITY ? this : drawnFrom(logDensity());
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
