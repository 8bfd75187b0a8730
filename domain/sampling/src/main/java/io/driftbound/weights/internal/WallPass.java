package io.driftbound.weights.internal;

import io.driftbound.glm.Family;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;

/**
 * Sums, without sampling, the drift error that each steep row holds in its rarest region.
 *
 * <p>Along a row's own coordinate s = a·z/‖a‖, let X(s) be the amount by which its log-likelihood
 * falls below its quadratic expansion. The row's drift error has size X′, and it multiplies the
 * density by exp(−X). So a stretch of s holds the drift error p · Δ(−exp(−X)), however thin the
 * layer in which X rises, and the probability that over X′. For the rest of the density p this
 * takes the proposal's, whose tails the sampler's checks show to be heavy enough.
 */
final class WallPass implements RowPass<RowBlock, WallPass> {
  /** No row of less reach is steep where the posterior has mass. */
  static final double LEAST_REACH = 0.3;

  private static final long serialVersionUID = 1L;
  private static final double STEP = 0.25;
  private static final int CELLS = 40;
  private static final int DEGREES = WallAllowance.DEGREES;

  /** The density of Student's t at its centre, to a few parts in a million. */
  private static final double PEAK = Math.exp(-0.25 / DEGREES) / Math.sqrt(2 * Math.PI);

  /** A fall of less than this share of the terms that it is the difference of is rounding. */
  private static final double ROUNDING = 1e-12;

  private final Family family;
  private final double[] centre;
  private final double rare;
  private double mean;
  private double square;

  /**
   * A pass that has seen no rows.
   *
   * @param centre that of the proposal
   * @param rare the probability of the region that counts, on each side of each row
   */
  WallPass(Family family, double[] centre, double rare) {
    this.family = family;
    this.centre = centre;
    this.rare = rare;
  }

  @Override
  public WallPass fresh() {
    return new WallPass(family, centre, rare);
  }

  @Override
  public void add(RowBlock block) {
    double[] reach = block.rowNorms();
    for (int i = 0; i < reach.length; i++) {
      if (block.weight()[i] > 0 && isSteep(block.response()[i], block.offset()[i], reach[i])) {
        double shift = 0;
        for (int j = 0; j < centre.length; j++) {
          shift += block.columns()[j][i] * centre[j] / reach[i];
        }
        addSide(block, i, reach[i], shift);
        addSide(block, i, -reach[i], -shift);
      }
    }
  }

  /** Whether the row's weight can change by a factor of e within one sd. */
  private boolean isSteep(double y, double eta, double reach) {
    return reach > 1
        || (reach > LEAST_REACH
            && reach * Math.abs(family.weightSlope(y, eta)) > family.weight(y, eta));
  }

  /** Goes inwards along one side, on which η moves by so much for each sd. */
  private void addSide(RowBlock block, int row, double pace, double shift) {
    double y = block.response()[row];
    double eta = block.offset()[row];
    double count = block.weight()[row];
    double slope = family.slope(y, eta);
    double weight = family.weight(y, eta);
    double left = rare;
    double outer = Math.exp(-count * fall(y, eta, pace * STEP * CELLS));
    for (int cell = CELLS - 1; cell >= 0 && left > 0; cell--) {
      double inner = Math.exp(-count * fall(y, eta, pace * STEP * cell));
      if (inner > outer) {
        double nearest = Math.max(STEP * cell, Math.min(STEP * (cell + 1), shift));
        double held = envelope(nearest - shift) * (inner - outer);
        double t = pace * STEP * (cell + 1);
        double size = count * Math.abs(pace * (slope - weight * t - family.slope(y, eta + t)));
        double share = Math.min(1, left * size / held);
        mean += share * held;
        square += share * held * Math.min(1, size);
        left -= held / size;
      }
      outer = inner;
    }
  }

  /** The proposal's density along a line, at this distance from its centre. */
  private static double envelope(double distance) {
    return PEAK * Math.pow(1 + distance * distance / DEGREES, -(DEGREES + 1) / 2.0);
  }

  /** X for one trial, where η has moved by t, and 0 if the log-likelihood has not fallen. */
  private double fall(double y, double eta, double t) {
    double atMode = family.logLikelihood(y, eta);
    double linear = family.slope(y, eta) * t;
    double quadratic = family.weight(y, eta) * t * t / 2;
    double fall = atMode + linear - quadratic - family.logLikelihood(y, eta + t);
    double noise =
        ROUNDING * (Math.abs(atMode) + (Math.abs(linear) + quadratic) * (1 + Math.abs(eta / t)));
    return fall > noise ? fall : 0;
  }

  @Override
  public void merge(WallPass later) {
    mean += later.mean;
    square += later.square;
  }

  /** The drift error in those regions. */
  double mean() {
    return mean;
  }

  /** The same, weighted by its size up to 1. */
  double square() {
    return square;
  }
}
