package io.driftbound.design.internal;

import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import java.util.List;
import java.util.stream.Stream;

/** The census of every column, and their totals. */
record CensusPass(List<ColumnCensus> columns, Totals totals)
    implements RowPass<CellBlock, CensusPass> {
  static CensusPass of(int width) {
    return new CensusPass(
        Stream.generate(ColumnCensus::new).limit(width).toList(), new Totals(width));
  }

  @Override
  public CensusPass fresh() {
    return of(columns.size());
  }

  @Override
  public void add(CellBlock block) {
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).add(block.columns().get(j), block.lines());
    }
    totals.add(block);
  }

  @Override
  public void merge(CensusPass later) {
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).merge(later.columns.get(j));
    }
    totals.merge(later.totals);
  }
}
