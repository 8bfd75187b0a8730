package io.driftbound.groups.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Gram;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import java.util.Arrays;
import java.util.List;

/**
 * The rows' log-likelihood to second order about some point, as constant + linear · x − xᵀ C x / 2
 * in the latent vector x. It does not depend on the group terms' covariances, and for the Gaussian
 * family it is exact.
 *
 * @param own for each level of the largest factor, the lower triangle of its own block of C, by row
 * @param cross for each of those levels and each of its effects, C at the places that it touches
 * @param rest the block of C for the rest
 */
record RowsQuadratic(
    Layout layout, double constant, double[] linear, double[] own, double[] cross, Skyline rest) {
  /** Expands the log-likelihood about a latent vector, in one pass. */
  static RowsQuadratic about(double[] latent, Layout layout, Family family) {
    RowBlock rows = layout.rows();
    double[] t = layout.predict(latent);
    double[] slopes = t.clone();
    double constant = family.likelihood(rows, layout.kernel()).evaluate(slopes);
    double[] weights = new double[t.length];
    for (int i = 0; i < t.length; i++) {
      weights[i] = rows.weight()[i] * family.weight(rows.response()[i], rows.offset()[i] + t[i]);
      constant -= t[i] * (slopes[i] + weights[i] * t[i] / 2);
      slopes[i] += weights[i] * t[i];
    }
    Grouping largest = layout.largest();
    RowsQuadratic quadratic =
        new RowsQuadratic(
            layout,
            constant,
            layout.sums(slopes),
            new double[largest.size() * largest.width()],
            new double[largest.width() * layout.touchStart(largest.levels())],
            new Skyline(layout.envelope()));
    quadratic.addLargest(weights);
    quadratic.addRest(weights);
    return quadratic;
  }

  private void addLargest(double[] weights) {
    Grouping largest = layout.largest();
    int width = largest.width();
    int[] slots = new int[layout.restSize()];
    double[] weighted = new double[weights.length];
    double[][] fixed = layout.rows().columns();
    List<Grouping> others = layout.others();
    for (int c = 0; c < width; c++) {
      Vectors.multiplyInto(weights, largest.columns()[c], weighted);
      for (int j = 0; j < largest.levels(); j++) {
        int from = layout.rowStart(j);
        int to = layout.rowStart(j + 1);
        int[] touched = layout.touched(j);
        int start = width * layout.touchStart(j) + c * touched.length;
        for (int e = 0; e <= c; e++) {
          own[(j * width + c) * width + e] =
              Vectors.dot(weighted, from, largest.columns()[e], from, to - from);
        }
        for (int f = 0; f < fixed.length; f++) {
          cross[start + touched.length - fixed.length + f] =
              Vectors.dot(weighted, from, fixed[f], from, to - from);
        }
        for (int a = 0; a < touched.length - fixed.length; a++) {
          slots[touched[a]] = start + a;
        }
        for (Grouping other : others) {
          addCrossed(other, weighted, from, to, slots);
        }
      }
    }
  }

  private void addCrossed(Grouping other, double[] weighted, int from, int to, int[] slots) {
    int start = other.start() - layout.restStart();
    for (int e = 0; e < other.width(); e++) {
      for (int i = from; i < to; i++) {
        cross[slots[start + other.codes()[i] * other.width() + e]] +=
            weighted[i] * other.columns()[e][i];
      }
    }
  }

  private void addRest(double[] weights) {
    double[][] fixed = layout.rows().columns();
    int fixedStart = layout.fixedStart() - layout.restStart();
    Gram gram = new Gram(fixed.length);
    gram.add(layout.kernel(), fixed, weights);
    for (int f = 0; f < fixed.length; f++) {
      for (int e = 0; e <= f; e++) {
        rest.add(fixedStart + f, fixedStart + e, gram.get(f, e));
      }
    }
    double[] weighted = new double[weights.length];
    for (Grouping other : layout.others()) {
      for (int c = 0; c < other.width(); c++) {
        Vectors.multiplyInto(weights, other.columns()[c], weighted);
        addColumn(other, c, weighted);
      }
    }
  }

  /** Adds the products of one column of a factor with itself and with all that follow it. */
  private void addColumn(Grouping factor, int column, double[] weighted) {
    int start = factor.start() - layout.restStart() + column;
    int width = factor.width();
    int[] codes = factor.codes();
    for (Grouping later : layout.others()) {
      int laterStart = later.start() - layout.restStart();
      for (int e = later.start() == factor.start() ? column : 0;
          later.start() >= factor.start() && e < later.width();
          e++) {
        for (int i = 0; i < weighted.length; i++) {
          rest.add(
              laterStart + later.codes()[i] * later.width() + e,
              start + codes[i] * width,
              weighted[i] * later.columns()[e][i]);
        }
      }
    }
    int row = layout.fixedStart() - layout.restStart();
    for (double[] fixed : layout.rows().columns()) {
      for (int i = 0; i < weighted.length; i++) {
        rest.add(row, start + codes[i] * width, weighted[i] * fixed[i]);
      }
      row++;
    }
  }

  /** Its value at a latent vector, with no pass over the rows. */
  double at(double[] latent) {
    int width = layout.largest().width();
    int restStart = layout.restStart();
    double square = rest.quadraticForm(Arrays.copyOfRange(latent, restStart, latent.length));
    int entry = 0;
    for (int place = 0; place < restStart; place++) {
      int column = place % width;
      double others = 0;
      for (int e = 0; e < column; e++) {
        others += own[place * width + e] * latent[place - column + e];
      }
      for (int touched : layout.touched(place / width)) {
        others += cross[entry++] * latent[restStart + touched];
      }
      square += latent[place] * (2 * others + own[place * width + column] * latent[place]);
    }
    return constant + Vectors.dot(linear, latent) - square / 2;
  }
}
