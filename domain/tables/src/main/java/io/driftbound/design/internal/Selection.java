package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a model keeps: those with a value in every column that it uses, and some weight.
 *
 * @param gappy the columns that the model uses and in which some cell is missing
 * @param weights the column that counts each row's repeats
 */
record Selection(Frame frame, List<String> gappy, @Nullable String weights)
    implements Serializable {

  /** The rows of a block that have every cell. */
  int[] complete(CellBlock block) {
    List<Cells> columns = gappy.stream().map(name -> frame.cells(name, block)).toList();
    int[] rows = new int[block.size()];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      boolean complete = true;
      for (int j = 0; j < columns.size() && complete; j++) {
        complete = !columns.get(j).isMissing(i);
      }
      rows[count] = i;
      count += complete ? 1 : 0;
    }
    return Arrays.copyOf(rows, count);
  }

  /** The rows kept of those that are complete. */
  Rows keep(CellBlock block, int[] complete) {
    Rows rows = new Rows(frame, block, complete);
    if (weights == null) {
      return rows;
    }
    double[] repeats = rows.nonNegative(weights);
    return new Rows(
        frame,
        block,
        IntStream.range(0, complete.length)
            .filter(i -> repeats[i] > 0)
            .map(i -> complete[i])
            .toArray());
  }

  /** The number of times that each row counts. */
  double[] repeats(Rows rows) {
    return weights == null ? Rows.ones(rows.size()) : rows.numbers(new Syntax.Name(weights));
  }
}
