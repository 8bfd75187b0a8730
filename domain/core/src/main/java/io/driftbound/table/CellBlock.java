package io.driftbound.table;

import java.io.Serializable;
import java.util.List;

/**
 * Some rows of a table, stored by column.
 *
 * @param lines the line of the input on which each row starts
 */
public record CellBlock(List<Cells> columns, long[] lines) implements Serializable {

  /** The number of rows. */
  public int size() {
    return lines.length;
  }
}
