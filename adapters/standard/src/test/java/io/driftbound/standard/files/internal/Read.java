package io.driftbound.standard.files.internal;

import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file of any format is read as. A cell is a Double, a String or null. */
record Read(Contents contents) {
  static Read of(DataSource source, String... columns) {
    return new Read(
        new TableFile(
                source,
                names -> Set.copyOf(columns.length == 0 ? names : List.of(columns)),
                input ->
                    input.chunks().flatMap(chunk -> input.parser().parse(chunk).stream()).toList())
            .read());
  }

  List<@Nullable Object> column(String name) {
    List<@Nullable Object> all = new ArrayList<>();
    for (CellBlock block : contents.blocks()) {
      Cells cells = block.columns().get(contents.names().indexOf(name));
      for (int i = 0; i < block.size(); i++) {
        all.add(Double.isNaN(cells.numbers()[i]) ? cells.text(i) : (Object) cells.numbers()[i]);
      }
    }
    return all;
  }

  long[] lines() {
    return contents.blocks().stream()
        .flatMapToLong(block -> Arrays.stream(block.lines()))
        .toArray();
  }
}
