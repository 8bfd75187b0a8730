package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.weights.internal.Scores;
import java.util.List;

/** One kind of map, and how it is fitted to make the drift error small. */
@FunctionalInterface
interface MapFit {
  /** The maps of this kind that suit the points, simplest first. */
  List<Transformation> fit(Scores scores);
}
