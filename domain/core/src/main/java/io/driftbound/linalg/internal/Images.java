package io.driftbound.linalg.internal;

import io.driftbound.linalg.Matrix;

/** Linear images of many vectors at once, which are held with an array for each coordinate. */
public final class Images {
  /** The vectors taken together, so that their coordinates stay in cache for every row. */
  private static final int TILE = 512;

  /** With fewer vectors than this, a loop over them is too short to be quick. */
  private static final int FEW = 96;

  /** About the most numbers of long vectors that stay in cache, and the fewest such vectors. */
  private static final int CACHED = 1 << 16;

  private static final int FEWEST = 4;

  private Images() {}

  /** How many vectors of this length are best worked on together. */
  public static int batch(int length) {
    return Math.max(FEWEST, CACHED / length);
  }

  /** The coordinates of each vector's image. Zeros in the matrix cost nothing. */
  public static double[][] of(Matrix map, double[][] coordinates) {
    return of(map, false, coordinates);
  }

  /** The images of vectors that are each an array, under a matrix or its transpose. */
  public static double[][] ofPoints(Matrix map, boolean transposed, double[][] points) {
    if (points.length < Math.min(FEW, map.columns() / 2)) {
      return rowByRow(map, transposed, points);
    }
    return points.length == 0 ? points : transposed(of(map, transposed, transposed(points)));
  }

  /** For a few long vectors the inner loop runs along a row, less any zeros at its ends. */
  private static double[][] rowByRow(Matrix map, boolean transposed, double[][] points) {
    double[][] images = new double[points.length][transposed ? map.columns() : map.rows()];
    for (int i = 0; i < map.rows() && points.length > 0; i++) {
      double[] row = map.row(i);
      int from = 0;
      int to = row.length;
      while (from < to && row[from] == 0) {
        from++;
      }
      while (to > from && row[to - 1] == 0) {
        to--;
      }
      for (int s = 0; s < points.length; s++) {
        if (transposed) {
          addScaled(images[s], points[s][i], row, from, to);
        } else {
          images[s][i] = Vectors.dot(row, from, points[s], from, to - from);
        }
      }
    }
    return images;
  }

  /** The inner product of each vector with its match among others. */
  public static double[] dots(double[][] first, double[][] second) {
    double[] sums = new double[first[0].length];
    for (int j = 0; j < first.length; j++) {
      addProducts(sums, first[j], second[j]);
    }
    return sums;
  }

  /** Adds the entrywise product of two arrays to a third. */
  public static void addProducts(double[] total, double[] a, double[] b) {
    for (int s = 0; s < total.length; s++) {
      total[s] += a[s] * b[s];
    }
  }

  /** From an array for each vector to one for each coordinate, or back. */
  public static double[][] transposed(double[][] arrays) {
    double[][] turned = new double[arrays[0].length][arrays.length];
    for (int i = 0; i < arrays.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = arrays[i][j];
      }
    }
    return turned;
  }

  private static double[][] of(Matrix map, boolean transposed, double[][] coordinates) {
    int count = coordinates[0].length;
    double[][] images = new double[transposed ? map.columns() : map.rows()][count];
    for (int from = 0; from < count; from += TILE) {
      int to = Math.min(count, from + TILE);
      for (int i = 0; i < images.length; i++) {
        for (int j = 0; j < coordinates.length; j++) {
          addScaled(
              images[i], transposed ? map.get(j, i) : map.get(i, j), coordinates[j], from, to);
        }
      }
    }
    return images;
  }

  /** Adds a multiple of one array to another, between two places. */
  public static void addScaled(double[] total, double factor, double[] part, int from, int to) {
    if (factor != 0) {
      for (int s = from; s < to; s++) {
        total[s] += factor * part[s];
      }
    }
  }
}
