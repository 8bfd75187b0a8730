package io.driftbound.proof.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Step 2: a law on a grid of radii that is stochastically above the norm of a draw.
 *
 * <p>If the potential's slope along every ray is at least ∫₀ᴿ k − g, the log density of the radius
 * has slope at most (d − 1)/R + g − ∫₀ᴿ k. On each step of the grid this takes that slope's largest
 * value, so the ratio of its density to the true one rises, and it moves the step's mass to the
 * step's far end. Mass below the first radius is left out, which can only raise the rest. Past the
 * last radius the slope stays as it is, which makes an exponential tail.
 *
 * @param mass the probability at each radius of the grid, and last that of the tail
 * @param radius the radii of the grid, and last at least the L⁴ norm of the radius in the tail
 */
record RadialLaw(double[] mass, double[] radius) {

  /**
   * The law, unless the floor is too low to bound the tail.
   *
   * @param floor k at each radius of the grid
   * @param gradient the norm g of the gradient at the origin
   */
  static Optional<RadialLaw> of(int d, double[] grid, double[] floor, double gradient) {
    int last = grid.length - 1;
    double[] logMass = new double[grid.length + 1];
    logMass[0] = Double.NEGATIVE_INFINITY;
    double pull = floor[0] * grid[0] - gradient;
    double logDensity = 0;
    for (int n = 1; n <= last; n++) {
      double width = grid[n] - grid[n - 1];
      double rise = ((d - 1) / grid[n - 1] - pull) * width;
      double size = Math.max(Math.abs(rise), Double.MIN_NORMAL);
      logMass[n] = logDensity + Math.max(rise, 0) + Math.log(width * (-Math.expm1(-size) / size));
      logDensity += rise;
      pull += floor[n] * width;
    }
    double rate = pull - (d - 1) / grid[last];
    if (!(rate > 0)) {
      return Optional.empty();
    }
    logMass[last + 1] = logDensity - Math.log(rate);
    double top = Vectors.max(logMass);
    double[] mass = Vectors.of(logMass.length, n -> Math.exp(logMass[n] - top));
    double[] radius = Arrays.copyOf(grid, last + 2);
    radius[last + 1] = grid[last] + Math.pow(24, 0.25) / rate;
    return Optional.of(new RadialLaw(Vectors.scaled(1 / Vectors.sum(mass), mass), radius));
  }

  /** The law above the norm of a standard normal vector. */
  static RadialLaw chi(int d, double[] grid) {
    return of(d, grid, Vectors.of(grid.length, n -> 1), 0).orElseThrow();
  }

  /**
   * A law above the larger of this radius and another on the same grid, however they are coupled.
   */
  RadialLaw larger(RadialLaw other) {
    double[] both = new double[mass.length];
    double left = 1;
    for (int n = both.length - 1; n >= 0; n--) {
      both[n] = Math.min(left, mass[n] + other.mass[n]);
      left -= both[n];
    }
    return new RadialLaw(both, Vectors.of(both.length, n -> Math.max(radius[n], other.radius[n])));
  }

  /** The first place on the grid, at a radius of 1 or more, beyond which R⁴ has under this mean. */
  OptionalInt cut(double tail) {
    int n = mass.length - 1;
    double beyond = mass[n] * Math.pow(radius[n], 4);
    if (!(beyond < tail)) {
      return OptionalInt.empty();
    }
    for (n--; radius[n - 1] >= 1; n--) {
      beyond += mass[n] * Math.pow(radius[n], 4);
      if (beyond >= tail) {
        break;
      }
    }
    return OptionalInt.of(n);
  }

  /** At least the mean of R⁴. */
  double fourthMoment() {
    return Vectors.dot(mass, Vectors.of(radius.length, n -> Math.pow(radius[n], 4)));
  }

  /** At least the mean radius. */
  double mean() {
    return Vectors.dot(mass, radius);
  }

  /** At least the mean squared radius. */
  double meanSquare() {
    return Vectors.dot(mass, Vectors.of(radius.length, n -> radius[n] * radius[n]));
  }
}
