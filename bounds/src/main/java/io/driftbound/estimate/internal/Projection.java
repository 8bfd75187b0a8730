package io.driftbound.estimate.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;

/**
 * Weighted draws of L(r − m) and L(z − m), for one matrix L, and the bracket that they give.
 *
 * <p>The two have the same mean, and the first is far less noisy unless the posterior has a wall. A
 * sample can miss the thin layer in which a wall's drift error lies, and then it understates E ‖L(r
 * − m)‖ and shows a gap between the two means of about the amount missed. So where there may be a
 * wall, means are taken from the positions, and the gap is added to the upper bound. Opposite walls
 * cancel in that gap, and show instead as a squeeze: the draws break the identity E z·∇log π = −d,
 * by the amount missed times the walls' distance. These allowances are sized for a hard wall across
 * a normal law; they are not a theorem.
 *
 * @param errors for each coordinate, L(r − m) at each draw
 * @param positions for each coordinate, L(z − m) at each draw
 * @param unit at least the most that L stretches a vector
 * @param squeeze the allowance for opposite walls, in whitened units
 */
record Projection(
    WeightedSample sample, double[][] errors, double[][] positions, double unit, double squeeze) {

  /** The draws in whitened coordinates, where L = I. */
  static Projection whitened(WeightedSample sample, double[][] errors, double[][] positions) {
    if (!sample.mayHaveWalls()) {
      return new Projection(sample, errors, positions, 1, 0);
    }
    Estimate breach =
        sample.mean(
            Vectors.of(
                errors[0].length,
                s ->
                    Vectors.sum(
                        Vectors.of(
                            errors.length,
                            j -> 1 + positions[j][s] * (errors[j][s] - positions[j][s])))));
    return new Projection(sample, errors, positions, 1, breach.lower() > 0 ? breach.upper() : 0);
  }

  /** The image under a further matrix. */
  Projection through(Matrix map) {
    return new Projection(
        sample,
        map.times(Matrix.copyOf(errors)).toArray(),
        map.times(Matrix.copyOf(positions)).toArray(),
        unit * map.frobeniusNorm(),
        squeeze);
  }

  /** One coordinate alone, divided by its sd under the approximation. */
  Projection coordinate(int j, double sd) {
    return new Projection(
        sample,
        new double[][] {Vectors.scaled(1 / sd, errors[j])},
        new double[][] {Vectors.scaled(1 / sd, positions[j])},
        1,
        squeeze);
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
    return corrected > 0 && !sample.mayHaveWalls()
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
    if (!sample.mayHaveWalls()) {
      return plain;
    }
    double[] gap =
        Vectors.of(errors.length, j -> sample.mean(Vectors.minus(positions[j], errors[j])).value());
    double size = Math.max(Double.MIN_NORMAL, Vectors.norm(gap));
    for (int j = 0; j < gap.length; j++) {
      Vectors.addScaled(norms, gap[j] / size, Vectors.minus(positions[j], errors[j]));
    }
    return Math.max(plain, sample.mean(norms).upper()) + unit * squeeze;
  }

  /** The upper end for (E ‖L(r − m)‖²)^½. A hard wall's W2² is at most its layer's drift error. */
  double upperRootMeanSquare() {
    double unseen = sample.mayHaveWalls() ? Math.max(0, upper() - meanNorm().upper()) : 0;
    return Math.sqrt(Math.max(0, meanSquare().upper())) + Math.sqrt(unit * unseen);
  }

  private double[][] forMeans() {
    return sample.mayHaveWalls() ? positions : errors;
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
