package io.driftbound.simd.internal;

import static io.driftbound.simd.internal.Lanes.COUNT;
import static io.driftbound.simd.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Inner products between two sets of columns, four by two at a time. */
final class Products {
  private static final int LEFT = 4;
  private static final int RIGHT = 2;

  private Products() {}

  static void add(double[][] left, double[][] right, int rows, double[][] sums) {
    int whole = rows - rows % COUNT;
    double[] stored = new double[LEFT * RIGHT * COUNT];
    double[][] tile = new double[LEFT][];
    for (int s = 0; s < sums.length; s += LEFT) {
      // A short tile repeats its last member: that is cheaper than compiling a second loop.
      int height = Math.min(LEFT, sums.length - s);
      for (int k = 0; k < LEFT; k++) {
        tile[k] = left[s + Math.min(k, height - 1)];
      }
      for (int j = 0; j < right.length; j += RIGHT) {
        int width = Math.min(RIGHT, right.length - j);
        multiplyLoop(tile, right[j], right[j + width - 1], whole, stored);
        for (int k = 0; k < height; k++) {
          for (int l = 0; l < width; l++) {
            sums[s + k][j + l] +=
                Lanes.sum(stored, RIGHT * k + l) + rest(tile[k], right[j + l], whole, rows);
          }
        }
      }
    }
  }

  private static double rest(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void multiplyLoop(
      double[][] tile, double[] first, double[] second, int rows, double[] stored) {
    double[] a0 = tile[0];
    double[] a1 = tile[1];
    double[] a2 = tile[2];
    double[] a3 = tile[3];
    DoubleVector first0 = DoubleVector.zero(SPECIES);
    DoubleVector second0 = DoubleVector.zero(SPECIES);
    DoubleVector first1 = DoubleVector.zero(SPECIES);
    DoubleVector second1 = DoubleVector.zero(SPECIES);
    DoubleVector first2 = DoubleVector.zero(SPECIES);
    DoubleVector second2 = DoubleVector.zero(SPECIES);
    DoubleVector first3 = DoubleVector.zero(SPECIES);
    DoubleVector second3 = DoubleVector.zero(SPECIES);
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, first, i);
      DoubleVector y = DoubleVector.fromArray(SPECIES, second, i);
      DoubleVector a = DoubleVector.fromArray(SPECIES, a0, i);
      first0 = a.fma(x, first0);
      second0 = a.fma(y, second0);
      a = DoubleVector.fromArray(SPECIES, a1, i);
      first1 = a.fma(x, first1);
      second1 = a.fma(y, second1);
      a = DoubleVector.fromArray(SPECIES, a2, i);
      first2 = a.fma(x, first2);
      second2 = a.fma(y, second2);
      a = DoubleVector.fromArray(SPECIES, a3, i);
      first3 = a.fma(x, first3);
      second3 = a.fma(y, second3);
    }
    Lanes.store(first0, stored, 0);
    Lanes.store(second0, stored, COUNT);
    Lanes.store(first1, stored, 2 * COUNT);
    Lanes.store(second1, stored, 3 * COUNT);
    Lanes.store(first2, stored, 4 * COUNT);
    Lanes.store(second2, stored, 5 * COUNT);
    Lanes.store(first3, stored, 6 * COUNT);
    Lanes.store(second3, stored, 7 * COUNT);
  }
}
