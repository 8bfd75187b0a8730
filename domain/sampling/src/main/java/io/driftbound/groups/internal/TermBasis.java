package io.driftbound.groups.internal;

import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A basis for one level's effects in a group term, chosen among its {@link Contrasts}. One suits a
 * covariance if no contrast is a small difference of large members.
 *
 * @param members their places among the contrasts, ascending
 * @param fromWritten from the effects as written to these
 * @param toWritten its inverse
 */
record TermBasis(Contrasts contrasts, List<Integer> members, Matrix fromWritten, Matrix toWritten) {
  /** Parts cancel if their variances sum to so many times the variance of their sum. */
  private static final double CANCELLING = 30;

  static TermBasis of(Contrasts contrasts, IntStream places) {
    List<Integer> members = places.sorted().boxed().toList();
    Matrix rows =
        Matrix.copyOf(members.stream().map(contrasts.rows()::row).toArray(double[][]::new));
    return new TermBasis(contrasts, members, rows, Inverse.of(rows));
  }

  int width() {
    return members.size();
  }

  boolean isWritten() {
    return members.get(width() - 1) < width();
  }

  /** This basis with a contrast in place of one member. */
  TermBasis exchanging(int member, int contrast) {
    return of(
        contrasts, IntStream.range(0, width()).map(c -> c == member ? contrast : members.get(c)));
  }

  /** The term with the columns that these effects multiply. */
  GroupTerm term() {
    GroupTerm term = contrasts.term();
    if (isWritten()) {
      return term;
    }
    double[][] columns = new double[width()][];
    Arrays.setAll(columns, c -> Vectors.mean(term.columns(), toWritten.column(c)));
    return new GroupTerm(term.group(), term.levels(), term.codes(), term.names(), columns);
  }

  /** The log of the Jacobian from the covariance in this basis to the one as written. */
  double logVolume() {
    double[][] root = triangular(toWritten.toArray());
    return (width() + 1) * Vectors.sum(Vectors.of(width(), c -> Math.log(root[c][c])));
  }

  /** From a Cholesky factor of the covariance in this basis to that of the one as written. */
  double[][] writtenRoot(double[][] root) {
    return isWritten() ? root : triangular(toWritten.times(Matrix.copyOf(root)).toArray());
  }

  /** The other way. */
  double[][] ownRoot(double[][] written) {
    return isWritten() ? written : triangular(fromWritten.times(Matrix.copyOf(written)).toArray());
  }

  /** Rotates the columns of M until it is lower triangular, which never forms M Mᵀ. */
  private static double[][] triangular(double[][] rows) {
    int p = rows.length;
    for (int i = 0; i < p; i++) {
      for (int j = i + 1; j < p; j++) {
        double length = Math.hypot(rows[i][i], rows[i][j]);
        double cosine = length > 0 ? rows[i][i] / length : 1;
        double sine = length > 0 ? rows[i][j] / length : 0;
        for (int k = i; k < p; k++) {
          double first = rows[k][i];
          rows[k][i] = cosine * first + sine * rows[k][j];
          rows[k][j] = k == i ? 0 : cosine * rows[k][j] - sine * first;
        }
      }
    }
    rows[p - 1][p - 1] = Math.abs(rows[p - 1][p - 1]);
    return rows;
  }

  /**
   * The basis that suits the covariance with this Cholesky factor as written. The written one is
   * preferred, then the centred one, and then the nearest to this.
   */
  TermBasis suiting(double[][] written) {
    if (!contrasts.isFar()) {
      return this;
    }
    for (TermBasis plain : List.of(contrasts.written(), contrasts.centred())) {
      if (plain.improved(written).isEmpty()) {
        return plain;
      }
    }
    TermBasis basis = this;
    for (int step = 0; step < 2 * width(); step++) {
      basis = basis.improved(written).orElse(basis);
    }
    return basis;
  }

  /** If some contrast cancels, the basis with that in place of its largest part. */
  private Optional<TermBasis> improved(double[][] written) {
    Matrix root = Matrix.copyOf(written);
    Matrix own = fromWritten.times(root);
    for (int contrast = 0; contrast < 2 * width(); contrast++) {
      double[] row = contrasts.rows().row(contrast);
      double[] shares = toWritten.transposeTimes(row);
      double[] parts = Vectors.of(width(), c -> Math.pow(shares[c] * Vectors.norm(own.row(c)), 2));
      if (Vectors.sum(parts) > CANCELLING * Math.pow(Vectors.norm(root.transposeTimes(row)), 2)) {
        return Optional.of(exchanging(Vectors.placeOfMax(parts), contrast));
      }
    }
    return Optional.empty();
  }
}
