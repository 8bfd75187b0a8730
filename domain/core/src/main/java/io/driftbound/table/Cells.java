package io.driftbound.table;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One column of a block. A cell is a number, a text or missing. The arrays are never changed.
 *
 * @param numbers each cell's value, or NaN if it is not a number; where a source declares its
 *     levels' order, a text has its level's place
 * @param texts each cell's text, or null if it has none; empty when no cell has any
 */
public record Cells(double[] numbers, @Nullable String[] texts) implements Serializable {

  /** The cell's text, unless it is a number or missing. */
  public @Nullable String text(int row) {
    return texts.length == 0 ? null : texts[row];
  }

  /** Whether the cell holds neither a number nor a text. */
  public boolean isMissing(int row) {
    return Double.isNaN(numbers[row]) && text(row) == null;
  }
}
