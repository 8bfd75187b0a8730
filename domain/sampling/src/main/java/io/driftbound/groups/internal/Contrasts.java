package io.driftbound.groups.internal;

import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear functions of one level's effects that the posterior may hold tightly. The prior acts
 * on the effects as written. The data act on the effects of the centred columns, or more generally
 * of each column less its projection on those before it. With a column far from 0, a function of
 * either kind may be a small difference of large ones of the other.
 *
 * @param rows for p columns, the p effects as written and then the p centred ones
 * @param isFar whether any column is far from 0
 */
record Contrasts(GroupTerm term, Matrix rows, boolean isFar) {
  /** A column is far from 0 if centring divides its mean square by this: its mean is two sds. */
  private static final double FAR = 5;

  /** What is left of a column that repeats the earlier ones, as a share of its length. */
  private static final double ROUNDING = 1e-13;

  /** Those of a term, by Gram and Schmidt. */
  static Contrasts of(GroupTerm term) {
    int p = term.names().size();
    double[][] columns = term.columns().clone();
    double[][] shares = Matrix.identity(p).toArray();
    List<Integer> axes = new ArrayList<>();
    boolean far = false;
    for (int c = 0; c < p; c++) {
      double[] rest = columns[c].clone();
      double[] parts = new double[p];
      // The second pass removes what rounding left of the first.
      for (int pass = 0; pass < 2; pass++) {
        for (int e : axes) {
          double part = Vectors.dot(rest, columns[e]) / Vectors.dot(columns[e], columns[e]);
          Vectors.addScaled(rest, -part, columns[e]);
          parts[e] += part;
        }
      }
      double left = Vectors.norm(rest) / Vectors.norm(columns[c]);
      if (left > ROUNDING) {
        far |= FAR * left * left < 1;
        columns[c] = rest;
        for (int e : axes) {
          shares[e][c] = parts[e];
        }
        axes.add(c);
      }
    }
    return new Contrasts(
        term, Matrix.of(2 * p, p, (i, j) -> i >= p ? shares[i - p][j] : i == j ? 1 : 0), far);
  }

  int width() {
    return rows.columns();
  }

  /** The effects as written. */
  TermBasis written() {
    return TermBasis.of(this, IntStream.range(0, width()));
  }

  /** The effects of the centred columns. */
  TermBasis centred() {
    return TermBasis.of(this, IntStream.range(width(), 2 * width()));
  }

  /**
   * The centred effects, with the first one as written in place of each other in turn. These suit
   * several far columns whose effects cancel each other's, under a prior that keeps the first
   * small.
   */
  List<TermBasis> mixed() {
    int[] far = farColumns();
    return far.length < 2
        ? List.of()
        : Arrays.stream(far).mapToObj(c -> centred().exchanging(c, 0)).toList();
  }

  /**
   * The columns whose centred effects move the first written one by more than they move the rows.
   */
  int[] farColumns() {
    TermBasis centred = centred();
    double[][] columns = centred.term().columns();
    return IntStream.range(1, width())
        .filter(
            c ->
                Math.abs(centred.toWritten().get(0, c)) * Vectors.norm(columns[0])
                    > Vectors.norm(columns[c]))
        .toArray();
  }
}
