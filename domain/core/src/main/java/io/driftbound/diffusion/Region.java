package io.driftbound.diffusion;

import io.driftbound.failure.internal.Require;

/** A convex set in which a diffusion is kept by reflection. */
public interface Region {
  /** No boundary at all. */
  Region WHOLE_SPACE = x -> x;

  /** The point itself if it is inside, and otherwise its mirror image in the boundary. */
  double[] reflect(double[] x);

  /** The greatest distance between two points, which may be infinite. */
  default double diameter() {
    return Double.POSITIVE_INFINITY;
  }

  /** The points within a radius of a centre. */
  static Region ball(double[] centre, double radius) {
    return new Ball(centre.clone(), Require.positive("The radius", radius));
  }

  /** The points between two corners, whose coordinates may be infinite. */
  static Region box(double[] lower, double[] upper) {
    Require.that(
        lower.length == upper.length, "The length of upper", "that of lower", upper.length);
    for (int j = 0; j < lower.length; j++) {
      Require.that(lower[j] < upper[j], "lower", "less than upper", lower[j]);
    }
    return new Box(lower.clone(), upper.clone());
  }
}
