package io.driftbound.chain;

import io.driftbound.random.RandomStream;
import java.util.Arrays;

/** The Brownian part that the Langevin chains share. */
final class Noise {
  private Noise() {}

  /** A standard normal vector for each position. */
  static double[][] like(double[][] positions, RandomStream random) {
    double[][] noise = new double[positions.length][];
    Arrays.setAll(noise, c -> random.normals(positions[c].length));
    return noise;
  }
}
