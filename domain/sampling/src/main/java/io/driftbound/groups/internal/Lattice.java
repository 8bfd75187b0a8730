package io.driftbound.groups.internal;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A rank-1 lattice in the unit cube, which a random shift makes an unbiased rule of integration.
 * Logistic quantiles map it to the whole space. Their tails are heavier than any level's posterior,
 * so the integrand vanishes smoothly at the faces, and the rule's error falls very fast.
 *
 * @param generator point i is i times this over the size, modulo 1
 */
public record Lattice(int size, int[] generator) {
  /** The logistic law's scale, in sds of the Gaussian that it stands in for. */
  private static final double WIDTH = 0.8;

  /** Korobov's lattice of a prime size whose worst error on smooth periodic functions is least. */
  static Lattice of(int size, int dimension) {
    return IntStream.rangeClosed(1, size / 2)
        .mapToObj(
            root ->
                new Lattice(
                    size,
                    IntStream.iterate(1, power -> power * root % size).limit(dimension).toArray()))
        .min(Comparator.comparingDouble(Lattice::roughness))
        .orElseThrow();
  }

  private double roughness() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double product = 1;
      for (int step : generator) {
        double x = (double) (i * step % size) / size;
        product *= 1 + Math.PI * Math.PI * (x * x - x + 1.0 / 6);
      }
      sum += product;
    }
    return sum;
  }

  /** Adds one point of the shifted lattice to a vector, and returns the log of its weight. */
  double addPoint(int index, double[] shift, double[] vector) {
    double density = size;
    for (int c = 0; c < shift.length; c++) {
      double place = shift[c] + (double) (index * generator[c] % size) / size;
      double u = Math.max(0x1p-53, place < 1 ? place : place - 1);
      vector[c] += WIDTH * Math.log(u / (1 - u));
      density *= u * (1 - u) / WIDTH;
    }
    return -Math.log(density);
  }
}
