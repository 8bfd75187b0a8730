package io.driftbound.marginal.internal;

import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;

/**
 * W1 between two laws on the line, from samples of them.
 *
 * <p>W1 is the largest difference between the laws' means of a 1-Lipschitz function. The samples'
 * area is at least their difference for the best such function, so it falls short of W1 by no more
 * than the error of that one mean. It passes W1 by at most ∫ |error of F − G|, which lower ends
 * deduct. The difference of the plain means is a second lower bound, and noise does not inflate it.
 *
 * @param area ∫ |F − G| between the samples
 * @param shift the difference between their means
 * @param error at least the standard error of the difference for any 1-Lipschitz function
 * @param inflation the mean of ∫ |error of F − G|
 * @param skewness that of the difference's estimate, which widens the upper end
 */
public record MarginalGap(
    double area,
    double shift,
    double error,
    double inflation,
    double skewness,
    int degreesOfFreedom) {
  /** The mean size of a standard normal number. */
  static final double MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI);

  /** A lower bound on W1 that fails with at most this chance. */
  public double atLeast(Risk risk) {
    // The area is one test, and the shift one on each side.
    double margin = error * risk.among(3).quantile(degreesOfFreedom);
    return Math.max(0, Math.max(area - inflation, Math.abs(shift)) - margin);
  }

  /** An upper bound on W1 that fails with at most this chance, unless a far tail was missed. */
  public double atMost(Risk risk) {
    return new Estimate(area, error, skewness, degreesOfFreedom).upper(risk);
  }

  /** The same gap, if the sample may have missed so much of it on either side. */
  public MarginalGap missing(double unseen) {
    return new MarginalGap(
        area + unseen,
        Math.copySign(Math.max(0, Math.abs(shift) - unseen), shift),
        error,
        inflation + 2 * unseen,
        skewness,
        degreesOfFreedom);
  }

  /** The gap in units of an sd that has this standard error. */
  public MarginalGap inUnitsOf(double sd, double sdError) {
    return new MarginalGap(
        area / sd,
        shift / sd,
        (error + area * sdError / sd) / sd,
        inflation / sd,
        skewness,
        degreesOfFreedom);
  }
}
