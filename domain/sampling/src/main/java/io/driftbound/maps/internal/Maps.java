package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;

/** Chooses a map from points of a posterior and their gradients. */
public final class Maps {
  /** Simplest first. */
  private static final List<MapFit> KINDS = List.of(new DiagonalFit(), new DenseFit());

  private Maps() {}

  /** The simplest map, which even a few points that have not spread out can fix. */
  public static Chart simplest(Scores scores, Chart guess) {
    return DiagonalFit.of(scores, guess);
  }

  /**
   * The kind of map that leaves the least drift error on points held out from its fit, fitted to
   * them all.
   *
   * @param scores each step's chains in turn, of which there is an even number
   */
  public static Transformation best(Scores scores, Chart guess, LinearAlgebra algebra) {
    double[] gains =
        Vectors.of(
            KINDS.size(),
            k ->
                KINDS
                    .get(k)
                    .fit(scores.half(0), guess, algebra)
                    .map(map -> -scores.half(1).inward(map).driftError())
                    .filter(Double::isFinite)
                    .orElse(Double.NEGATIVE_INFINITY));
    return KINDS
        .get(Vectors.placeOfMax(gains))
        .fit(scores, guess, algebra)
        .orElseGet(() -> simplest(scores, guess));
  }
}
