package io.driftbound.rates.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import java.io.Serializable;

/**
 * The greatest curvature that a row can have, wherever its linear predictor is.
 *
 * @param peaks the greatest value of each of the envelope's shapes
 */
record WeightCeiling(Envelope envelope, double[] peaks) implements Serializable {
  static WeightCeiling of(Family family) {
    return family
        .envelope()
        .map(
            envelope ->
                new WeightCeiling(
                    envelope,
                    envelope.shapes().stream().mapToDouble(Envelope.Shape::greatest).toArray()))
        .filter(ceiling -> Double.isFinite(Vectors.sum(ceiling.peaks())))
        .orElseThrow(
            () ->
                new InputException(
                    "The zig-zag needs a bound on the likelihood's curvature, and the "
                        + family.name()
                        + " family has none. Use the Taylor drift, or another sampler."));
  }

  /** The ceiling of each row, with its repeats and trials. */
  double[] on(RowBlock block) {
    double[] ceilings = new double[block.size()];
    for (int i = 0; i < ceilings.length; i++) {
      for (int p = 0; p < peaks.length; p++) {
        ceilings[i] += block.weight()[i] * envelope.share(p, block.response()[i]) * peaks[p];
      }
    }
    return ceilings;
  }
}
