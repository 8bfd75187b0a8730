package io.driftbound.estimate.internal;

import io.driftbound.glm.internal.SkewMap;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * What the transport step needs of each draw Z, with Y = Z − φ(Z) and D = ∇φ(Z) = T[Z, ·, ·]/3, in
 * the image under a matrix L. Each field has an array for each row of L.
 *
 * @param moves Lφ(Z)
 * @param bends L(φ(Z) − φ(Y))
 * @param errors Le, where e = r − Q + Dr is the drift error that the map leaves
 * @param pulls LDr
 * @param noises the squared length of each row of LD², which is the error in the noise
 */
public record MovedDraws(
    double[][] moves, double[][] bends, double[][] errors, double[][] pulls, double[][] noises) {
  /** About the most numbers in one tile's matrices D, which should stay in cache. */
  private static final int TILE_NUMBERS = 40_000;

  private static final int SMALLEST_TILE = 64;

  /** The draws in the frame's own coordinates, where L = I. */
  public static MovedDraws of(WeightedSample sample, SkewMap map) {
    double[][] z = column(sample, Draw::z);
    double[][] errors = column(sample, Draw::gradient);
    Vectors.add(errors, z);
    int d = z.length;
    double[][] pulls = new double[d][z[0].length];
    double[][] noises = new double[d][z[0].length];
    forEachTile(
        map,
        z,
        (slopes, from) -> {
          paste(product(slopes, cut(errors, from, slopes[0][0].length)), pulls, from);
          paste(rowSquares(square(slopes)), noises, from);
        });
    double[][] moves = map.displacements(z);
    double[] mean = map.mean();
    for (int j = 0; j < d; j++) {
      for (int s = 0; s < z[j].length; s++) {
        errors[j][s] += pulls[j][s] - (3 * moves[j][s] - 2 * mean[j]);
        z[j][s] -= moves[j][s];
      }
    }
    double[][] bends = map.displacements(z);
    Arrays.setAll(bends, j -> Vectors.minus(moves[j], bends[j]));
    return new MovedDraws(moves, bends, errors, pulls, noises);
  }

  /** The image under a matrix of the draws that {@link #of} made from this sample and map. */
  public MovedDraws through(Matrix axes, WeightedSample sample, SkewMap map) {
    double[][] squares = new double[axes.rows()][noises[0].length];
    forEachTile(
        map,
        column(sample, Draw::z),
        (slopes, from) -> {
          double[][][] square = square(slopes);
          double[][][] image = new double[axes.rows()][square.length][];
          for (int k = 0; k < square.length; k++) {
            // D² is symmetric, so its row k is its column k.
            double[][] column = Images.of(axes, square[k]);
            for (int j = 0; j < image.length; j++) {
              image[j][k] = column[j];
            }
          }
          paste(rowSquares(image), squares, from);
        });
    return new MovedDraws(
        Images.of(axes, moves),
        Images.of(axes, bends),
        Images.of(axes, errors),
        Images.of(axes, pulls),
        squares);
  }

  /** One row of L alone, divided by its length. */
  public MovedDraws row(int j, double length) {
    Function<double[][], double[][]> one =
        all -> new double[][] {Vectors.scaled(1 / length, all[j])};
    return new MovedDraws(
        one.apply(moves),
        one.apply(bends),
        one.apply(errors),
        one.apply(pulls),
        new double[][] {Vectors.scaled(1 / (length * length), noises[j])});
  }

  private static double[][] column(WeightedSample sample, Function<Draw, double[]> part) {
    return Images.transposed(sample.draws().stream().map(part).toArray(double[][]::new));
  }

  /** Shows the consumer D for each tile of draws, by row, column and draw, with its first place. */
  private static void forEachTile(
      SkewMap map, double[][] z, ObjIntConsumer<double[][][]> consumer) {
    int d = z.length;
    int tile = Math.max(SMALLEST_TILE, TILE_NUMBERS / (d * d));
    List<Matrix> thirds =
        IntStream.range(0, d)
            .mapToObj(
                j -> Matrix.of(j + 1, d, (k, l) -> map.tensor().slices().get(j).get(k, l) / 3))
            .toList();
    for (int from = 0; from < z[0].length; from += tile) {
      double[][] points = cut(z, from, Math.min(tile, z[0].length - from));
      consumer.accept(symmetric(d, j -> Images.of(thirds.get(j), points)), from);
    }
  }

  private static double[][][] square(double[][][] slopes) {
    return symmetric(slopes.length, j -> product(Arrays.copyOf(slopes, j + 1), slopes[j]));
  }

  /** Each draw's symmetric matrix, from its rows as far as the diagonal. */
  private static double[][][] symmetric(int d, IntFunction<double[][]> rows) {
    double[][][] whole = new double[d][d][];
    for (int j = 0; j < d; j++) {
      double[][] row = rows.apply(j);
      for (int k = 0; k <= j; k++) {
        whole[j][k] = row[k];
        whole[k][j] = row[k];
      }
    }
    return whole;
  }

  /** Each draw's matrix times its vector. */
  private static double[][] product(double[][][] matrices, double[][] vectors) {
    return Arrays.stream(matrices).map(row -> Images.dots(row, vectors)).toArray(double[][]::new);
  }

  private static double[][] rowSquares(double[][][] matrices) {
    return Arrays.stream(matrices).map(row -> Images.dots(row, row)).toArray(double[][]::new);
  }

  private static double[][] cut(double[][] arrays, int from, int length) {
    return Arrays.stream(arrays)
        .map(array -> Arrays.copyOfRange(array, from, from + length))
        .toArray(double[][]::new);
  }

  private static void paste(double[][] parts, double[][] arrays, int from) {
    for (int j = 0; j < parts.length; j++) {
      System.arraycopy(parts[j], 0, arrays[j], from, parts[j].length);
    }
  }
}
