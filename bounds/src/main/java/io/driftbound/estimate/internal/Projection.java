package io.driftbound.estimate.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;

/**
 * Weighted draws of L(r − m) and L(z − m), for one matrix L, and the bracket that they give.
 *
 * <p>The two have the same mean, and the first is far less noisy unless the posterior has a wall. A
 * sample can miss the thin layer in which a wall's drift error lies, and then it understates E ‖L(r
 * − m)‖ and shows a gap between the two means of about the amount missed. So where there may be a
 * wall, means are taken from the positions, and the gap is added to the upper bound.
 *
 * @param errors for each coordinate, L(r − m) at each draw
 * @param positions for each coordinate, L(z − m) at each draw
 */
record Projection(WeightedSample sample, boolean walls, double[][] errors, double[][] positions) {

  /** The image under a further matrix. */
  Projection through(Matrix map) {
    return new Projection(
        sample,
        walls,
        map.times(Matrix.copyOf(errors)).toArray(),
        map.times(Matrix.copyOf(positions)).toArray());
  }

  /** One coordinate alone, in the given unit. */
  Projection coordinate(int j, double unit) {
    return new Projection(
        sample,
        walls,
        new double[][] {Vectors.scaled(1 / unit, errors[j])},
        new double[][] {Vectors.scaled(1 / unit, positions[j])});
  }

  /** The mean of one coordinate. */
  Estimate mean(int j) {
    return sample.mean(forMeans()[j]);
  }

  /** The variance of one coordinate's position, given what it is under the approximation. */
  double variance(int j, double approximate) {
    double mean = mean(j).value();
    double[] r = errors[j];
    double[] x = positions[j];
    double corrected =
        approximate + sample.mean(Vectors.of(r.length, s -> (r[s] - mean) * (x[s] - mean))).value();
    return corrected > 0 && !walls
        ? corrected
        : sample.mean(Vectors.of(r.length, s -> (x[s] - mean) * (x[s] - mean))).value();
  }

  /** The lower end for ‖E L(r − m)‖. */
  double lower() {
    return sample.normOfMeanAtLeast(forMeans());
  }

  /** E ‖L(r − m)‖. */
  Estimate meanNorm() {
    return sample.mean(norms());
  }

  /** E ‖L(r − m)‖². */
  Estimate meanSquare() {
    return sample.mean(squaredNorms());
  }

  /** The upper end for E ‖L(r − m)‖. */
  double upper() {
    double[] norms = norms();
    double plain = Math.max(0, sample.mean(norms).upper());
    if (!walls) {
      return plain;
    }
    double[] gap =
        Vectors.of(errors.length, j -> sample.mean(Vectors.minus(positions[j], errors[j])).value());
    double size = Math.max(Double.MIN_NORMAL, Vectors.norm(gap));
    for (int j = 0; j < gap.length; j++) {
      Vectors.addScaled(norms, gap[j] / size, Vectors.minus(positions[j], errors[j]));
    }
    return Math.max(plain, sample.mean(norms).upper());
  }

  private double[][] forMeans() {
    return walls ? positions : errors;
  }

  private double[] norms() {
    double[] squares = squaredNorms();
    return Vectors.of(squares.length, s -> Math.sqrt(squares[s]));
  }

  private double[] squaredNorms() {
    double[] squares = new double[errors[0].length];
    for (double[] coordinate : errors) {
      for (int s = 0; s < squares.length; s++) {
        squares[s] += coordinate[s] * coordinate[s];
      }
    }
    return squares;
  }
}
