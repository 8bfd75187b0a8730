package io.driftbound.ladder.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;

/**
 * Student's t with identity scale, about a centre. It has 30 degrees of freedom, or more in many
 * coordinates, where so few would put most draws at a radius that the posterior never has.
 */
record StudentProposal(double[] centre) implements Proposal {
  private static final int DEGREES = 30;
  private static final int MOST_DEGREES = 250;

  /** Past so many coordinates the degrees rise with them. */
  static final int MANY = 120;

  /** The density of one coordinate at the centre, to a few parts in a million. */
  private static final double PEAK = Math.exp(-0.25 / DEGREES) / Math.sqrt(2 * Math.PI);

  @Override
  public double[][] draw(int count, RandomStream random) {
    double[][] points = new double[count][];
    for (int s = 0; s < count; s++) {
      // Minus twice the log of a product of n uniforms is chi-squared on 2n degrees of freedom.
      double product = 1;
      for (int i = 0; i < degrees() / 2; i++) {
        product *= random.uniform();
      }
      points[s] =
          Vectors.plus(
              centre,
              Math.sqrt(degrees() / (-2 * Math.log(product))),
              random.normals(centre.length));
    }
    return points;
  }

  @Override
  public double[] logDensities(double[][] points) {
    return Vectors.of(points.length, s -> logDensity(points[s]));
  }

  /** The density of one coordinate at this distance from the centre, on the fewest degrees. */
  static double marginalDensity(double distance) {
    return PEAK * Math.pow(1 + distance * distance / DEGREES, -(DEGREES + 1) / 2.0);
  }

  /** The log density, up to a constant. */
  double logDensity(double[] z) {
    double[] offset = Vectors.minus(z, centre);
    return -(degrees() + centre.length) / 2.0 * Math.log1p(Vectors.dot(offset, offset) / degrees());
  }

  /** An even number. */
  private int degrees() {
    return centre.length > MANY ? Math.min(MOST_DEGREES, centre.length / 4 * 2) : DEGREES;
  }
}
