package io.driftbound.benchmark.oracle.internal;

/** How finely every grid is drawn. The gap between the two answers measures the oracle's error. */
public enum Resolution {
  COARSE(1, 1e-8),
  FINE(2, 1e-10);

  /** Quantiles are taken out to this normal score, beyond which lies a mass of 6e-16. */
  private static final double LAST_SCORE = 8;

  private static final int SCORES_EACH_SIDE = 500;

  private final int refinement;
  private final double tolerance;

  Resolution(int refinement, double tolerance) {
    this.refinement = refinement;
    this.tolerance = tolerance;
  }

  /** The factor by which grids are finer than the coarse ones. */
  int refinement() {
    return refinement;
  }

  /** The error allowed in the mass of one panel. */
  double tolerance() {
    return tolerance;
  }

  /** The number of evenly spaced normal scores at which a law's quantiles are kept. */
  int scores() {
    return 2 * SCORES_EACH_SIDE * refinement + 1;
  }

  double spacing() {
    return LAST_SCORE / (SCORES_EACH_SIDE * refinement);
  }

  double score(int index) {
    return index * spacing() - LAST_SCORE;
  }
}
