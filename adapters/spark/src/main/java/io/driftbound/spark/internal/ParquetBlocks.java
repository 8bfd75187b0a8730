package io.driftbound.spark.internal;

import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.collection.BufferedIterator;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Makes blocks of Spark's rows. A row's number alone decides its block, so where Spark has cut a
 * file inside one, the fragments are joined again.
 *
 * @param width the number of cells, after which a row has its file and its index there
 * @param rowsBefore for each file, the rows of those before it
 */
record ParquetBlocks(int width, Map<String, Long> rowsBefore, List<String> missingMarkers)
    implements Serializable {
  /** The index of the block that some consecutive rows belong to. */
  static long place(CellBlock fragment) {
    return place(fragment.lines()[0]);
  }

  private static long place(long line) {
    return (line - 1) / Engine.BLOCK_ROWS;
  }

  /** Runs of consecutive rows, none of which crosses from one block to the next. */
  Iterator<CellBlock> fragments(Iterator<Row> rows) {
    Set<Double> missingNumbers =
        missingMarkers.stream()
            .filter(marker -> marker.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"))
            .map(Double::valueOf)
            .collect(Collectors.toSet());
    return runs(rows, (a, b) -> line(b) == line(a) + 1 && place(line(a)) == place(line(b)))
        .map(
            run ->
                new CellBlock(
                    IntStream.range(0, width).mapToObj(j -> cells(run, j, missingNumbers)).toList(),
                    run.stream().mapToLong(this::line).toArray()))
        .iterator();
  }

  /** Whole blocks, from fragments in order. */
  Iterator<CellBlock> whole(Iterator<CellBlock> fragments) {
    return runs(fragments, (a, b) -> place(a) == place(b))
        .map(
            run ->
                new CellBlock(
                    IntStream.range(0, width)
                        .mapToObj(j -> joined(run.stream().map(b -> b.columns().get(j)).toList()))
                        .toList(),
                    run.stream().flatMapToLong(block -> Arrays.stream(block.lines())).toArray()))
        .iterator();
  }

  private long line(Row row) {
    return Objects.requireNonNull(rowsBefore.get(row.getString(width)))
        + row.getLong(width + 1)
        + 1;
  }

  private Cells cells(List<Row> rows, int j, Set<Double> missingNumbers) {
    double[] numbers = new double[rows.size()];
    @Nullable String[] texts = new String[rows.size()];
    boolean anyText = false;
    for (int i = 0; i < numbers.length; i++) {
      Object value = rows.get(i).get(j);
      numbers[i] = Double.NaN;
      if (value instanceof Double number && !number.isInfinite()) {
        numbers[i] = missingNumbers.contains(number) ? Double.NaN : number;
      } else if (value != null && !value.equals("") && !missingMarkers.contains(value.toString())) {
        texts[i] =
            value instanceof Boolean ? value.toString().toUpperCase(Locale.ROOT) : value.toString();
        anyText = true;
      }
    }
    return new Cells(numbers, anyText ? texts : new String[0]);
  }

  private static Cells joined(List<Cells> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] numbers = parts.stream().flatMapToDouble(c -> Arrays.stream(c.numbers())).toArray();
    boolean anyText = parts.stream().anyMatch(part -> part.texts().length > 0);
    @Nullable String[] texts = new String[anyText ? numbers.length : 0];
    int at = 0;
    for (Cells part : parts) {
      if (part.texts().length > 0) {
        System.arraycopy(part.texts(), 0, texts, at, part.texts().length);
      }
      at += part.numbers().length;
    }
    return new Cells(numbers, texts);
  }

  /** The longest runs in which each item goes with the one before it. */
  private static <T> Stream<List<T>> runs(Iterator<T> items, BiPredicate<T, T> together) {
    BufferedIterator<T> rest = CollectionConverters.asScala(items).buffered();
    return Stream.<List<T>>generate(
            () -> {
              List<T> run = new ArrayList<>();
              while (rest.hasNext()
                  && (run.isEmpty() || together.test(run.get(run.size() - 1), rest.head()))) {
                run.add(rest.next());
              }
              return run;
            })
        .takeWhile(run -> !run.isEmpty());
  }
}
