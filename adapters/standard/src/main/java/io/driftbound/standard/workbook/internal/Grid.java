package io.driftbound.standard.workbook.internal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;

/** A sheet as delimited text, with a line for each row, and without the columns that are empty. */
final class Grid {
  /** Stands for a formula with no stored value. No sheet's XML can hold its last character. */
  static final String UNCALCULATED = "#UNCALCULATED\uffff";

  private static final int MOST_ROWS = 1 << 20;

  private final CellText cellText;
  private final List<String> lines = new ArrayList<>();
  private final BitSet filled = new BitSet();
  private final BitSet calculated = new BitSet();
  private long characters;

  Grid(CellText cellText) {
    this.cellText = cellText;
  }

  void add(Row row) {
    if (row.getRowNum() > MOST_ROWS) {
      throw new IllegalArgumentException("no sheet has a row " + row.getRowNum());
    }
    List<String> fields = new ArrayList<>();
    for (Cell cell : row) {
      String field = cell == null ? "" : field(cell);
      if (!field.isEmpty()) {
        filled.set(cell.getColumnIndex());
        fields.addAll(Collections.nCopies(cell.getColumnIndex() - fields.size(), ""));
        fields.add(field);
      }
    }
    if (!fields.isEmpty()) {
      lines.addAll(Collections.nCopies(Math.max(0, row.getRowNum() - 1 - lines.size()), ""));
      lines.add(String.join("\t", fields));
      characters += lines.get(lines.size() - 1).length();
    }
  }

  private String field(Cell cell) {
    if (cell.getType() == CellType.FORMULA) {
      if (cell.getValue() == null) {
        return cell.getFormula() == null ? "" : UNCALCULATED;
      }
      calculated.set(cell.getColumnIndex());
    }
    return cellText.of(cell);
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  /** At least as many characters as the text has. */
  long size() {
    return characters + (long) lines.size() * filled.cardinality();
  }

  /** Where other formulas of a column have values, one with none gives the empty text. */
  byte[] text() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int[] columns = filled.stream().toArray();
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      for (int k = 0; k < columns.length; k++) {
        int j = columns[k];
        if (j < fields.length && !(calculated.get(j) && fields[j].equals(UNCALCULATED))) {
          text.writeBytes(fields[j].getBytes(StandardCharsets.UTF_8));
        }
        text.write(k + 1 < columns.length ? '\t' : '\n');
      }
    }
    return text.toByteArray();
  }
}
