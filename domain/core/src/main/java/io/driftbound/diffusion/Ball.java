package io.driftbound.diffusion;

import io.driftbound.linalg.internal.Vectors;

/** The points within a radius of a centre. */
record Ball(double[] centre, double radius) implements Region {
  @Override
  public double[] reflect(double[] x) {
    Box.requireDimension(x, centre.length);
    double[] offset = Vectors.minus(x, centre);
    double distance = Vectors.norm(offset);
    return distance <= radius
        ? x
        : Vectors.plus(centre, Box.fold(distance, -radius, radius) / distance, offset);
  }

  @Override
  public double diameter() {
    return 2 * radius;
  }
}
