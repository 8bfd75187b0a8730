package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.table.CellBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a model keeps: those in which every variable has a value, and some weight.
 *
 * @param gappy the variables that can be missing
 * @param weights the column that counts each row's repeats
 */
record Selection(ModelFrame frame, List<Syntax> gappy, @Nullable String weights)
    implements Serializable {

  /** The rows of a block in which no variable is missing. */
  int[] complete(CellBlock block) {
    IntPredicate missing = frame.missingAny(gappy, block);
    int[] rows = new int[block.size()];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[count] = i;
      count += missing.test(i) ? 0 : 1;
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
