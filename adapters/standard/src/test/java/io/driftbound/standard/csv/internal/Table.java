package io.driftbound.standard.csv.internal;

import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Everything that the reader makes of some bytes. A cell is a Double, a String or null. */
record Table(
    List<String> names,
    List<List<Object>> rows,
    List<Long> lines,
    List<String> warnings,
    List<Comment> comments,
    String sha256) {
  static final DataSource FILE = new DataSource("data.csv");

  static Table read(String text) {
    return read(FILE, text);
  }

  static Table read(DataSource source, String text) {
    return read(source, text.getBytes(StandardCharsets.UTF_8));
  }

  static Table read(DataSource source, byte[] bytes) {
    try (CsvInput input =
        CsvInput.open(source, new ByteArrayInputStream(bytes), bytes.length, HashSet::new)) {
      List<List<Object>> rows = new ArrayList<>();
      List<Long> lines = new ArrayList<>();
      for (CellBlock block :
          input.chunks().map(input.parser()::parse).flatMap(List::stream).toList()) {
        for (int i = 0; i < block.size(); i++) {
          int row = i;
          rows.add(block.columns().stream().map(cells -> cell(cells, row)).toList());
          lines.add(block.lines()[i]);
        }
      }
      return new Table(
          input.names(), rows, lines, input.warnings(), input.comments(), input.sha256());
    }
  }

  private static Object cell(Cells cells, int row) {
    return Double.isNaN(cells.numbers()[row]) ? cells.text(row) : (Object) cells.numbers()[row];
  }

  List<Object> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }
}
