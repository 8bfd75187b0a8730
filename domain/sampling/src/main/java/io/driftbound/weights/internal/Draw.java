package io.driftbound.weights.internal;

import io.driftbound.linalg.internal.Vectors;

/**
 * A point in a posterior's frame, or with group terms in that of its scales.
 *
 * @param gradient that of the log posterior in z, or none if it was not taken
 * @param logWeight the log of its importance weight, up to a constant
 * @param logProposal the log density of the law that drew it, up to a constant
 * @param outputs what the model itself gives there, which may be nothing
 */
public record Draw(
    double[] z, double[] gradient, double logWeight, double logProposal, double[] outputs) {
  private static final double[] NONE = {};
  private static final double FAR = 15;

  /** The draw at z, given the log posterior and its gradient there. */
  public static Draw at(double[] z, double[] gradient, double logDensity, double logProposal) {
    return ofOutputs(z, logDensity, NONE).withGradient(gradient).drawnFrom(logProposal);
  }

  /** A draw that is known by its outputs, and whose weight is still its density. */
  public static Draw ofOutputs(double[] z, double logDensity, double[] outputs) {
    return new Draw(
        z, NONE, Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY, 0, outputs);
  }

  /** Such a draw where there is no density, with so many outputs. */
  public static Draw weightless(double[] z, int outputs) {
    return ofOutputs(z, Double.NEGATIVE_INFINITY, new double[outputs]).withGradient(NONE);
  }

  /** This draw, weighted against a proposal with this log density. */
  public Draw drawnFrom(double proposal) {
    // So far out that a map has overflowed, the proposal may have no density either.
    return Double.isFinite(logDensity() - proposal)
        ? new Draw(z, gradient, logDensity() - proposal, proposal, outputs)
        : new Draw(
            z,
            gradient,
            Double.NEGATIVE_INFINITY,
            Double.isFinite(proposal) ? proposal : 0,
            outputs);
  }

  /** This draw, with the same weight as any other that has a density. */
  public Draw unweighted() {
    return isWeightless() ? this : drawnFrom(logDensity());
  }

  /** This draw with its gradient. So far out that the density underflows, that may be no number. */
  public Draw withGradient(double[] slope) {
    return !isWeightless() && Double.isFinite(Vectors.norm(slope))
        ? new Draw(z, slope, logWeight, logProposal, outputs)
        : new Draw(z, Vectors.scaled(-1, z), Double.NEGATIVE_INFINITY, logProposal, outputs);
  }

  /** This draw with the model's outputs. */
  public Draw withOutputs(double[] given) {
    return new Draw(z, gradient, logWeight, logProposal, given);
  }

  /** The log posterior, up to a constant. */
  public double logDensity() {
    return logWeight + logProposal;
  }

  /** r(z) = ∇log π(z) + z, by which the posterior's drift departs from that of N(0, I). */
  public double[] driftError() {
    return Vectors.plus(gradient, z);
  }

  /** Whether the posterior has no density here. */
  public boolean isWeightless() {
    return logWeight == Double.NEGATIVE_INFINITY;
  }

  boolean hasGradient() {
    return gradient.length > 0;
  }

  /**
   * Whether the density falls here ten times as steeply as a normal one, or has vanished. A wall so
   * far out that N(0, I) has under e⁻¹⁵ of its mass beyond does not count.
   */
  boolean isInWall() {
    double radius = Vectors.norm(z);
    return radius * radius < z.length + 2 * Math.sqrt(FAR * z.length) + 2 * FAR
        && (isWeightless() || Vectors.norm(driftError()) > 10 * (1 + radius));
  }
}
