package io.driftbound.design.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a first or last row that adds up all the others, whatever its label, by its numbers. */
final class Totals implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A sum of fewer numbers than this could be met by chance. */
  private static final int FEWEST_TERMS = 8;

  /** A sum of so many of one sign is not met by chance, whatever the other columns hold. */
  private static final int CONVINCING_TERMS = 20;

  private static final double ROUNDING = 1e-11;

  private final double[] sums;
  private final double[] sizes;
  private final long[] terms;
  private @Nullable Row first;
  private @Nullable Row last;

  private record Row(long line, double[] numbers) implements Serializable {
    static Row of(CellBlock block, int row) {
      return new Row(
          block.lines()[row],
          block.columns().stream().mapToDouble(cells -> number(cells, row)).toArray());
    }
  }

  Totals(int width) {
    sums = new double[width];
    sizes = new double[width];
    terms = new long[width];
  }

  private static double number(Cells cells, int row) {
    return cells.text(row) == null ? cells.numbers()[row] : Double.NaN;
  }

  void add(CellBlock block) {
    if (block.size() == 0) {
      return;
    }
    first = first == null ? Row.of(block, 0) : first;
    last = Row.of(block, block.size() - 1);
    for (int j = 0; j < sums.length; j++) {
      Cells cells = block.columns().get(j);
      add(
          j,
          cells.texts().length == 0
              ? cells.numbers()
              : Vectors.of(block.size(), i -> number(cells, i)));
    }
  }

  private void add(int column, double[] numbers) {
    double sum = 0;
    double size = 0;
    int count = 0;
    for (double number : numbers) {
      double magnitude = Math.abs(number);
      if (magnitude > 0) {
        sum += number;
        size += magnitude;
        count++;
      }
    }
    sums[column] += sum;
    sizes[column] += size;
    terms[column] += count;
  }

  void merge(Totals later) {
    first = first == null ? later.first : first;
    last = later.last == null ? last : later.last;
    Vectors.add(sums, later.sums);
    Vectors.add(sizes, later.sizes);
    Arrays.setAll(terms, j -> terms[j] + later.terms[j]);
  }

  /** The line of the row of totals, if there is one. */
  Optional<Long> line() {
    return Stream.concat(Stream.ofNullable(last), Stream.ofNullable(first))
        .filter(this::addsUp)
        .map(Row::line)
        .findFirst();
  }

  private boolean addsUp(Row row) {
    double[] numbers = row.numbers();
    IntPredicate isSum = j -> agree(j, sums[j], 2 * numbers[j]);
    int[] met =
        IntStream.range(0, sums.length)
            .filter(isSum.and(j -> terms[j] > FEWEST_TERMS && !agree(j, numbers[j], 0)))
            .toArray();
    if (met.length != 1) {
      return met.length > 1;
    }
    int only = met[0];
    return agree(only, Math.abs(sums[only]), sizes[only])
        && (terms[only] > CONVINCING_TERMS
            || IntStream.range(0, sums.length).allMatch(isSum.or(j -> Double.isNaN(numbers[j]))));
  }

  private boolean agree(int column, double one, double other) {
    return Double.isFinite(sizes[column]) && Math.abs(one - other) <= ROUNDING * sizes[column];
  }
}
