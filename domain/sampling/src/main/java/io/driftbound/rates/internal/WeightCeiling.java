package io.driftbound.rates.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.rows.RowBlock;
import java.io.Serializable;
import java.util.List;

/**
 * How great a row's curvature can be. Where its linear predictor is t from its offset, the weight
 * is at most {@link #on} times exp(growth · |t|).
 *
 * @param peaks the greatest value of each of the envelope's shapes, which may be infinite
 * @param growth the greatest log slope of an unbounded shape, or 0 if there is none
 */
record WeightCeiling(Envelope envelope, double[] peaks, double growth) implements Serializable {
  static WeightCeiling of(Family family) {
    return family
        .envelope()
        .map(WeightCeiling::of)
        .filter(ceiling -> Double.isFinite(ceiling.growth()))
        .orElseThrow(
            () ->
                new InputException(
                    "The zig-zag needs a bound on the likelihood's curvature, or on how fast it"
                        + " grows, and the "
                        + family.name()
                        + " family has neither. Use another sampler."));
  }

  private static WeightCeiling of(Envelope envelope) {
    List<Envelope.Shape> shapes = envelope.shapes();
    return new WeightCeiling(
        envelope,
        shapes.stream().mapToDouble(Envelope.Shape::greatest).toArray(),
        shapes.stream()
            .filter(shape -> !Double.isFinite(shape.greatest()))
            .mapToDouble(Envelope.Shape::logSlope)
            .reduce(0, Math::max));
  }

  /** Whether {@link #on} holds wherever the linear predictors are. */
  boolean isGlobal() {
    return growth == 0;
  }

  /** The ceiling of each row at its offset, with its repeats and trials. */
  double[] on(RowBlock block) {
    return between(block, block.offset(), block.offset());
  }

  /** The ceiling of each row while its linear predictor goes from one value to another. */
  double[] between(RowBlock block, double[] start, double[] end) {
    double[] ceilings = new double[block.size()];
    List<Envelope.Shape> shapes = envelope.shapes();
    for (int i = 0; i < ceilings.length; i++) {
      for (int p = 0; p < peaks.length; p++) {
        double share = block.weight()[i] * envelope.share(p, block.response()[i]);
        if (share > 0) {
          ceilings[i] += share * peak(shapes.get(p), peaks[p], start[i], end[i]);
        }
      }
    }
    return ceilings;
  }

  private static double peak(Envelope.Shape shape, double greatest, double start, double end) {
    return Double.isFinite(greatest)
        ? greatest
        : shape.peak(Math.min(start, end), Math.max(start, end));
  }
}
