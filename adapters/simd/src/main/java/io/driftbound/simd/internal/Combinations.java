package io.driftbound.simd.internal;

import static io.driftbound.simd.internal.Lanes.COUNT;
import static io.driftbound.simd.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Linear combinations of columns, four combinations and two vectors of rows at a time. */
final class Combinations {
  private static final int TILE = 4;

  private Combinations() {}

  static void combine(double[][] columns, double[][] coefficients, int rows, double[][] out) {
    int whole = rows - rows % (2 * COUNT);
    int last = coefficients.length - 1;
    double[] tile = new double[TILE * columns.length];
    double[][] targets = new double[TILE][];
    for (int s = 0; s <= last; s += TILE) {
      for (int k = 0; k < TILE; k++) {
        // A short tile repeats its last member: that is cheaper than compiling a second loop.
        int member = Math.min(s + k, last);
        targets[k] = out[member];
        for (int j = 0; j < columns.length; j++) {
          tile[TILE * j + k] = coefficients[member][j];
        }
      }
      for (int i = 0; i < whole; i += 2 * COUNT) {
        combineLoop(columns, tile, i, targets);
      }
    }
    for (int s = 0; s <= last; s++) {
      for (int i = whole; i < rows; i++) {
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
          sum = Math.fma(columns[j][i], coefficients[s][j], sum);
        }
        out[s][i] = sum;
      }
    }
  }

  private static void combineLoop(double[][] columns, double[] tile, int i, double[][] out) {
    DoubleVector low0 = DoubleVector.zero(SPECIES);
    DoubleVector high0 = DoubleVector.zero(SPECIES);
    DoubleVector low1 = DoubleVector.zero(SPECIES);
    DoubleVector high1 = DoubleVector.zero(SPECIES);
    DoubleVector low2 = DoubleVector.zero(SPECIES);
    DoubleVector high2 = DoubleVector.zero(SPECIES);
    DoubleVector low3 = DoubleVector.zero(SPECIES);
    DoubleVector high3 = DoubleVector.zero(SPECIES);
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      DoubleVector low = DoubleVector.fromArray(SPECIES, column, i);
      DoubleVector high = DoubleVector.fromArray(SPECIES, column, i + COUNT);
      DoubleVector c = DoubleVector.broadcast(SPECIES, tile[TILE * j]);
      low0 = low.fma(c, low0);
      high0 = high.fma(c, high0);
      c = DoubleVector.broadcast(SPECIES, tile[TILE * j + 1]);
      low1 = low.fma(c, low1);
      high1 = high.fma(c, high1);
      c = DoubleVector.broadcast(SPECIES, tile[TILE * j + 2]);
      low2 = low.fma(c, low2);
      high2 = high.fma(c, high2);
      c = DoubleVector.broadcast(SPECIES, tile[TILE * j + 3]);
      low3 = low.fma(c, low3);
      high3 = high.fma(c, high3);
    }
    Lanes.store(low0, out[0], i);
    Lanes.store(high0, out[0], i + COUNT);
    Lanes.store(low1, out[1], i);
    Lanes.store(high1, out[1], i + COUNT);
    Lanes.store(low2, out[2], i);
    Lanes.store(high2, out[2], i + COUNT);
    Lanes.store(low3, out[3], i);
    Lanes.store(high3, out[3], i + COUNT);
  }
}
