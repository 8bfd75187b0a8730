package io.driftbound.early.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import io.driftbound.summaries.internal.Series;

/**
 * What half of the chains show at one time.
 *
 * @param late their draws over the later half of that time
 * @param earlier those over the quarter before
 */
record Look(Series late, Series earlier) {
  /**
   * A value has been forgotten by its chains once less than this share of its variance is theirs.
   */
  private static final double REMEMBERED = 0.5;

  /** The mean of a witness. */
  Estimate mean(DriftWitness witness) {
    return Estimate.of(witness.means(late));
  }

  /** Its mean variance within a chain. */
  double within(DriftWitness witness) {
    double[] means = witness.means(late);
    return (Vectors.sum(late.squares(witness.place())) - Vectors.dot(means, means)) / means.length;
  }

  /** How much it has risen since the earlier draws. */
  Estimate rise(DriftWitness witness) {
    return Estimate.of(Vectors.minus(witness.means(late), witness.means(earlier)));
  }

  /**
   * Whether a drift can be taken to last. Other coordinates' errors can push a value away for a
   * while, so it must be still growing, or that of a value which moves quickly, or gross.
   */
  boolean lasts(DriftWitness witness) {
    Estimate rise = rise(witness);
    double[] places = late.places(witness.place());
    double square = Vectors.sum(late.squares(witness.place())) / places.length;
    Estimate mean = Estimate.of(places);
    return rise.value() > 2 * rise.error()
        || places.length * Math.pow(mean.error(), 2)
            < REMEMBERED * (square - Math.pow(mean.value(), 2))
        || mean(witness).value() > DriftWitness.CUT / 2;
  }
}
