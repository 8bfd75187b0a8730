package io.driftbound.standard.draws.internal;

import io.driftbound.table.CellBlock;
import java.util.List;

/** One row of a block whose columns have these names. */
record Row(List<String> names, CellBlock block, int index) {
  long line() {
    return block.lines()[index];
  }

  /** The number in a column, or NaN if there is no such column or no number. */
  double number(String name) {
    int column = names.indexOf(name);
    return column < 0 ? Double.NaN : block.columns().get(column).numbers()[index];
  }

  /** The text in a column that the row has, or else its number. */
  Object value(String name) {
    String text = block.columns().get(names.indexOf(name)).text(index);
    return text == null ? Double.valueOf(number(name)) : text;
  }
}
