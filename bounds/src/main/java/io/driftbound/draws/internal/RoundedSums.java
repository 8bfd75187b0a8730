package io.driftbound.draws.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Restores the sums that a file's rounding has spoilt, without which a model takes a row for no
 * point's. They are those of a simplex, of a vector that sums to zero, and of the squares in a row
 * of a correlation's Cholesky factor. A sum is restored only if rounding explains it in every row
 * that is shown, so no value moves by more than rounding may have moved them.
 */
final class RoundedSums {
  private final List<Sum> sums = new ArrayList<>();

  /** That the values in some columns, each to a power, add up to a total. */
  private record Sum(int[] columns, int power, double total) {
    double in(double[] row) {
      return Arrays.stream(columns).mapToDouble(c -> Math.pow(row[c], power)).sum();
    }

    boolean holds(double[] row, Rounding[] roundings) {
      double slack = 0;
      for (int c : columns) {
        slack += power * Math.pow(Math.abs(row[c]), power - 1) * roundings[c].error(row[c]);
      }
      return Math.abs(in(row) - total) <= slack;
    }

    void restore(double[] row) {
      double found = in(row);
      for (int c : columns) {
        row[c] =
            total == 0 ? row[c] - found / columns.length : row[c] / Math.pow(found, 1.0 / power);
      }
    }
  }

  /**
   * Finds the sums among the columns whose names differ only in their last index.
   *
   * @param names the model's, for each column of the rows
   */
  RoundedSums(List<String> names, double[][] rows) {
    Map<String, List<Integer>> vectors = new LinkedHashMap<>();
    for (int c = 0; c < names.size(); c++) {
      String name = names.get(c);
      int last = Math.max(name.lastIndexOf('['), name.lastIndexOf(','));
      if (name.endsWith("]") && last > 0) {
        vectors.computeIfAbsent(name.substring(0, last), key -> new ArrayList<>()).add(c);
      }
    }
    Rounding[] roundings = new Rounding[names.size()];
    for (List<Integer> vector : vectors.values()) {
      // A column that never varies is exact, as the zeros in a triangular factor are.
      int[] columns = vector.stream().mapToInt(c -> c).filter(c -> varies(rows, c)).toArray();
      List<Sum> near =
          Stream.of(new Sum(columns, 1, 1), new Sum(columns, 1, 0), new Sum(columns, 2, 1))
              .filter(sum -> columns.length > 1 && isNear(sum, rows))
              .toList();
      if (!near.isEmpty()) {
        IntStream.of(columns)
            .forEach(c -> roundings[c] = Rounding.of(Vectors.of(rows.length, s -> rows[s][c])));
      }
      near.stream()
          .filter(sum -> Arrays.stream(rows).allMatch(row -> sum.holds(row, roundings)))
          .findFirst()
          .ifPresent(sums::add);
    }
  }

  private static boolean varies(double[][] rows, int column) {
    return Arrays.stream(rows).anyMatch(row -> row[column] != rows[0][column]);
  }

  /** A quick test, which spares most vectors the work of finding how they were rounded. */
  private static boolean isNear(Sum sum, double[][] rows) {
    for (double[] row : rows) {
      double size = IntStream.of(sum.columns()).mapToDouble(c -> Math.abs(row[c])).sum();
      if (Math.abs(sum.in(row) - sum.total()) > 0.01 * size) {
        return false;
      }
    }
    return true;
  }

  /** A copy of a row, with its sums restored. */
  double[] restored(double[] row) {
    double[] copy = row.clone();
    sums.forEach(sum -> sum.restore(copy));
    return copy;
  }
}
