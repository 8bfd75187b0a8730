package io.driftbound.groups.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Where an ascent of θ's Laplace marginal ended.
 *
 * @param model the model, in the coordinates of θ and with the starts of its fits that it ended in
 * @param laplace from N(0, I) to the Gaussian with the marginal's curvature there, if it is a mode
 */
record Ascent(GroupModel model, double[] theta, double value, Optional<Matrix> laplace) {
  /** So many sds from a mode, a point is at it. */
  private static final double NEAR = 0.7;

  /** The same across a change of coordinates, whose Jacobian moves a mode. */
  private static final double NEAR_ACROSS = 2;

  boolean isMode() {
    return laplace.isPresent();
  }

  ScaleCoordinates coordinates() {
    return model.coordinates();
  }

  /** The log of the determinant of that map, which is triangular. */
  double logVolume() {
    Matrix axes = laplace.orElseThrow();
    return Vectors.sum(Vectors.of(theta.length, j -> Math.log(axes.get(j, j))));
  }

  /** The log of a mode's mass, up to a constant. No change of coordinates alters it by much. */
  double logEvidence() {
    return value + logVolume();
  }

  /** Whether this is a mode, and a point in any coordinates is at it. */
  boolean holds(ScaleCoordinates other, double[] point) {
    double radius = other.bases().equals(coordinates().bases()) ? NEAR : NEAR_ACROSS;
    return laplace
        .map(axes -> Inverse.of(axes).times(Vectors.minus(coordinates().from(other, point), theta)))
        .filter(offset -> Vectors.norm(offset) < radius)
        .isPresent();
  }

  /** The mode with the most mass. */
  static Optional<Ascent> heaviest(List<Ascent> ascents) {
    return ascents.stream()
        .filter(Ascent::isMode)
        .max(Comparator.comparingDouble(Ascent::logEvidence));
  }
}
