package io.driftbound.design.internal;

import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Spacing;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A table as its author meant it, whatever engine or format it came from: with plain spaces, with
 * prices and percentages as numbers, and with no row of totals. A table that needs none of this
 * takes one pass.
 */
final class TidyTable implements AutoCloseable {
  private final DataTable table;
  private final List<String> names;
  private final List<String> warnings;
  private Blocks<CellBlock> blocks;
  private CensusPass census;

  /**
   * Takes over a table's blocks, and has seen none of them until it is {@linkplain #tidy told to}.
   */
  TidyTable(DataTable table) {
    this.table = table;
    names = table.names().stream().map(Spacing::plain).toList();
    warnings = new ArrayList<>(table.warnings(Wording.DRAFT));
    blocks = table.blocks();
    census = CensusPass.of(names.size());
  }

  /**
   * Takes the census, and puts right what it finds.
   *
   * @param labels the columns that are only wanted as categories, whose texts stay as they are
   */
  void tidy(Set<String> labels) {
    if (names.isEmpty()) {
      throw new InputException(Formula.SUBJECT + " uses no column of the data.");
    }
    for (String name : names) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InputException("Two columns are named '" + name + "'. Rename one.");
      }
    }
    census = blocks.run(census);
    if (census.columns().get(0).cells() == 0) {
      throw new InputException("There are no rows under the header of " + table.source() + ".");
    }
    Map<Integer, Repair> repairs = repairs(labels);
    if (!repairs.isEmpty()) {
      convert(new Repair.Each(repairs));
    }
    census.totals().line().ifPresent(this::removeTotals);
  }

  private Map<Integer, Repair> repairs(Set<String> labels) {
    Map<Integer, Repair> repairs = new HashMap<>();
    Map<Integer, NotationPass> numeric = new TreeMap<>();
    for (int j = 0; j < names.size(); j++) {
      ColumnCensus column = census.columns().get(j);
      if (column.isOddlySpaced()) {
        repairs.put(j, Repair.SPACES);
      }
      NotationPass notation = column.mayHoldNotation() ? blocks.run(new NotationPass(j)) : null;
      if (notation != null && notation.holdsNumbers(column.numberCells())) {
        numeric.put(j, notation);
      }
    }
    List<Character> shown =
        numeric.values().stream().flatMap(one -> one.mark().stream()).distinct().toList();
    Optional<Character> nearby = shown.size() == 1 ? Optional.of(shown.get(0)) : Optional.empty();
    numeric.forEach(
        (place, notation) -> {
          String name = names.get(place);
          notation.gapWarning(name).ifPresent(warnings::add);
          Character mark = null;
          if (notation.hasUnits() && !labels.contains(name)) {
            mark = notation.settle(name, table.source().decimalMark(), nearby, warnings);
          }
          repairs.put(place, new Repair(true, mark));
        });
    return repairs;
  }

  private void removeTotals(long line) {
    warnings.add(
        "In %s, line %d holds the totals of the other rows, and is left out."
            .formatted(table.source(), line));
    convert(new Without(line));
  }

  private void convert(BlockMap<CellBlock, CellBlock> change) {
    blocks = blocks.convert(change);
    census = blocks.run(census.fresh());
  }

  /** Removes the first or the last row of a block, if it is on some line. */
  private record Without(long line) implements BlockMap<CellBlock, CellBlock> {
    @Override
    public CellBlock apply(CellBlock block) {
      int from = block.lines()[0] == line ? 1 : 0;
      int to = Math.max(from, block.size() - (block.lines()[block.size() - 1] == line ? 1 : 0));
      return to - from == block.size()
          ? block
          : new CellBlock(
              block.columns().stream().map(cells -> part(cells, from, to)).toList(),
              Arrays.copyOfRange(block.lines(), from, to));
    }

    private static Cells part(Cells cells, int from, int to) {
      return new Cells(
          Arrays.copyOfRange(cells.numbers(), from, to),
          cells.texts().length == 0 ? cells.texts() : Arrays.copyOfRange(cells.texts(), from, to));
    }
  }

  ModelFrame frame() {
    return ModelFrame.of(names, census.columns());
  }

  Blocks<CellBlock> blocks() {
    return blocks;
  }

  String sha256() {
    return table.sha256();
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    blocks.close();
  }
}
