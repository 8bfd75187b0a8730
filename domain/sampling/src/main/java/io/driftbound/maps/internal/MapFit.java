package io.driftbound.maps.internal;
import java.util.List;
import io.driftbound.weights.internal.Scores;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import java.util.Optional;

/** One kind of map, and how it is fitted to make the drift error small. */
@FunctionalInterface
interface MapFit {
  /** The maps of this kind that suit the points, simplest first. */
  List<Transformation> fit(Scores scores);
}
