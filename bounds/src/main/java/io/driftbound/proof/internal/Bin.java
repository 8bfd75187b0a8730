package io.driftbound.proof.internal;

import io.driftbound.glm.Envelope;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.function.DoubleBinaryOperator;

/**
 * Rows of one shape whose linear predictors η and reaches ‖a‖ are alike, so that one envelope
 * serves them all. A row's mass m is its weight times its share of the shape.
 */
final class Bin implements Serializable {
  private static final long serialVersionUID = 1L;

  /** From this width on, rows are added in groups, so that the sum goes through the cache once. */
  private static final int WIDE = 64;

  private static final int GROUP = 64;

  private final Envelope.Shape shape;
  private final ArrayList<double[]> waiting = new ArrayList<>();

  /** The lower triangle of Σ m a aᵀ, row by row. */
  private final double[] gram;

  /** Σ m, Σ m ‖a‖², Σ m ‖a‖⁴ and Σ m ‖a‖⁶. */
  private final double[] moments = new double[4];

  private double from = Double.POSITIVE_INFINITY;
  private double to = Double.NEGATIVE_INFINITY;
  private double reach;

  Bin(Envelope.Shape shape, int dimension) {
    this.shape = shape;
    this.gram = new double[dimension * (dimension + 1) / 2];
  }

  void add(double[] a, double norm, double eta, double mass) {
    if (a.length < WIDE) {
      addSquare(a, mass);
    } else {
      waiting.add(Vectors.scaled(Math.sqrt(mass), a));
      if (waiting.size() == GROUP) {
        flush();
      }
    }
    double term = mass;
    for (int n = 0; n < moments.length; n++) {
      moments[n] += term;
      term *= norm * norm;
    }
    widen(eta, eta, norm);
  }

  private void addSquare(double[] a, double mass) {
    int start = 0;
    for (int j = 0; j < a.length; j++) {
      double factor = mass * a[j];
      for (int k = 0; k <= j; k++) {
        gram[start + k] += factor * a[k];
      }
      start += j + 1;
    }
  }

  /** Adds the rows that are waiting, which must be done before the sum is read. */
  void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    double[][] rows = waiting.toArray(double[][]::new);
    int d = rows[0].length;
    double[] line = new double[d];
    for (int j = 0, start = 0; j < d; j++, start += j) {
      System.arraycopy(gram, start, line, 0, j + 1);
      for (double[] row : rows) {
        Images.addScaled(line, row[j], row, 0, j + 1);
      }
      System.arraycopy(line, 0, gram, start, j + 1);
    }
    waiting.clear();
  }

  Bin merge(Bin other) {
    Vectors.add(gram, other.gram);
    Vectors.add(moments, other.moments);
    widen(other.from, other.to, other.reach);
    return this;
  }

  private void widen(double otherFrom, double otherTo, double otherReach) {
    from = Math.min(from, otherFrom);
    to = Math.max(to, otherTo);
    reach = Math.max(reach, otherReach);
  }

  Envelope.Shape shape() {
    return shape;
  }

  /** The least η. */
  double from() {
    return from;
  }

  /** The greatest η. */
  double to() {
    return to;
  }

  /** The greatest ‖a‖. */
  double reach() {
    return reach;
  }

  /** An L that serves each row in {@link Envelope.Shape#logSlopeFrom}. */
  double logSlope() {
    return shape.logSlopeFrom(from, to);
  }

  /** A bound of the shape over all that η reaches from a ball. */
  double within(double radius, DoubleBinaryOperator bound) {
    return bound.applyAsDouble(from - reach * radius, to + reach * radius);
  }

  /** Σ m ‖a‖²ⁿ, for n from 0 to 3. */
  double moment(int n) {
    return moments[n];
  }

  /** Adds a multiple of Σ m a aᵀ to a lower triangle. */
  void addGramTo(double[] triangle, double factor) {
    Vectors.addScaled(triangle, factor, gram);
  }
}
