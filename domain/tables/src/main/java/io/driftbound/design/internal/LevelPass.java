package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the rows kept and dropped, and each factor's levels as far as a limit. */
final class LevelPass implements RowPass<CellBlock, LevelPass> {
  private static final long serialVersionUID = 1L;

  private final Selection selection;
  private final List<Syntax> factors;
  private final List<Map<Level, Long>> levels = new ArrayList<>();
  private long kept;
  private long dropped;

  LevelPass(Selection selection, List<Syntax> factors) {
    this.selection = selection;
    this.factors = factors;
    for (int j = 0; j < factors.size(); j++) {
      levels.add(new LinkedHashMap<>());
    }
  }

  @Override
  public LevelPass fresh() {
    return new LevelPass(selection, factors);
  }

  @Override
  public void add(CellBlock block) {
    int[] complete = selection.complete(block);
    Rows rows = selection.keep(block, complete);
    dropped += block.size() - complete.length;
    kept += rows.size();
    for (int j = 0; j < factors.size(); j++) {
      Rows.Indexed found = rows.levels(factors.get(j));
      int[] counts = new int[found.levels().size()];
      for (int place : found.places()) {
        counts[place]++;
      }
      for (int k = 0; k < counts.length; k++) {
        count(levels.get(j), found.levels().get(k), counts[k]);
      }
    }
  }

  private static void count(Map<Level, Long> counts, Level level, long rows) {
    if (counts.size() < ColumnCensus.MOST_VALUES) {
      counts.merge(level, rows, Long::sum);
    }
  }

  @Override
  public void merge(LevelPass later) {
    kept += later.kept;
    dropped += later.dropped;
    for (int j = 0; j < factors.size(); j++) {
      Map<Level, Long> counts = levels.get(j);
      later.levels.get(j).forEach((level, rows) -> count(counts, level, rows));
    }
  }

  long kept() {
    return kept;
  }

  /** The rows with a missing cell. */
  long dropped() {
    return dropped;
  }

  /** A factor's levels in the rows that are kept. */
  Coding coding(Syntax factor) {
    Optional<Meaning.Categories> whole =
        selection.frame().meaning(factor.bare(), Meaning.Categories.class);
    Coding coding =
        Coding.of(
            factor,
            levels.get(factors.indexOf(factor)),
            whole.filter(Meaning.Categories::ordered).isPresent());
    String reference = whole.map(Meaning.Categories::reference).orElse(null);
    if (reference != null
        && !coding.labels().contains(reference)
        && coding.labels().size() < ColumnCensus.MOST_VALUES) {
      throw new InputException(
          ("%s compares with '%s', but every row with that level was dropped, for a missing cell"
                  + " or a weight of 0. Choose as its ref one of %s.")
              .formatted(factor.source(), reference, Words.list(coding.labels())));
    }
    return coding;
  }
}
