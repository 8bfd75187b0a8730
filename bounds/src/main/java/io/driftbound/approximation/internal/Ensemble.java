package io.driftbound.approximation.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Where independent copies of a chain ended, and where their partners on the same noise did, in
 * whitened coordinates. A kind of partner that was not run has no positions.
 *
 * @param taylor AGULA from the mode
 * @param exact MALA from the posterior, which it therefore still follows
 * @param twins for the first few copies of SGLD, the same chain on other minibatches
 * @param lastStep the size of the last step
 * @param rejections how many of MALA's rejections a copy may be expected still to feel
 */
public record Ensemble(
    double[][] positions,
    double[][] taylor,
    double[][] exact,
    double[][] twins,
    double lastStep,
    double rejections) {
  /** The number of copies. */
  public int size() {
    return positions.length;
  }

  /** These copies and some more. */
  Ensemble plus(Ensemble more) {
    return new Ensemble(
        join(positions, more.positions),
        join(taylor, more.taylor),
        join(exact, more.exact),
        twins,
        lastStep,
        Math.max(rejections, more.rejections));
  }

  private static double[][] join(double[][] first, double[][] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
  }

  /** How far each of the partners is from its copy, under a matrix. */
  double[] gaps(double[][] partners, Matrix axes) {
    return Vectors.of(
        partners.length, c -> Vectors.norm(axes.times(Vectors.minus(positions[c], partners[c]))));
  }

  /** The share of the mean square gap from these partners that is due to the minibatches. */
  double noiseShare(double[][] partners) {
    Matrix identity = Matrix.identity(positions[0].length);
    double[] noise = gaps(twins, identity);
    double[] whole = gaps(Arrays.copyOf(partners, twins.length), identity);
    double squares = Vectors.dot(whole, whole);
    return squares > 0 ? Math.min(1, Vectors.dot(noise, noise) / 2 / squares) : 0;
  }
}
