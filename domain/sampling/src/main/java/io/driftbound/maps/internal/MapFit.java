package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import java.util.Optional;

/** One kind of map, and how it is fitted to make the drift error small. */
@FunctionalInterface
interface MapFit {
  /**
   * The map, unless the points are too few or too many for one of this kind.
   *
   * @param guess coordinates in which the posterior was thought to be about N(0, I)
   */
  Optional<Transformation> fit(Scores scores, Chart guess, LinearAlgebra algebra);
}
