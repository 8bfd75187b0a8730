package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.formula.internal.Terms;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Keeps the row numbers that programs write beside a table from being fitted by a {@code .}. */
final class RowNumbers {
  /**
   * The names that pandas gives to its index and to columns with no name, also as R rewrites them.
   */
  private static final Pattern UNNAMED =
      Pattern.compile("Unnamed(: |\\.\\.)\\d+(\\.\\d+)*|__index_level_\\d+__");

  /** Those that R, readr, pandas and Spark give to row numbers, and that data may have too. */
  private static final Pattern USUAL =
      Pattern.compile("X(\\.\\d+)?|\\.\\.\\.\\d+|index|level_0|row\\.?names|_c0");

  private static final Pattern ID = Pattern.compile("(?i)id|obs|row|row_?id");

  private RowNumbers() {}

  /** The columns that a {@code .} brought, and whose names show that they are no data. */
  static List<String> byName(Terms terms) {
    return terms.unasked().stream().filter(UNNAMED.asMatchPredicate()).toList();
  }

  static String warning(String name, String reason) {
    return "Column '%s' %s, so '.' leaves it out. To fit it, add + %s to the formula."
        .formatted(name, reason, new Syntax.Name(name).source());
  }

  /**
   * The columns that a {@code .} brought, that have a usual name, and that just count the rows.
   *
   * @param warnings takes a word on each, and on others that are fitted but look much the same
   */
  static List<String> byValue(
      Terms terms, ModelFrame frame, Blocks<CellBlock> blocks, List<String> warnings) {
    List<String> counters = new ArrayList<>();
    for (String name : terms.unasked()) {
      boolean usual = USUAL.matcher(name).matches();
      if ((usual || ID.matcher(name).matches()) && !frame.census(name).hasText()) {
        RisePass rise = blocks.run(new RisePass(frame, name));
        if (usual && rise.counts()) {
          counters.add(name);
          warnings.add(warning(name, "just counts the rows"));
        } else if (rise.rises()) {
          warnings.add(
              "Column '%s' rises like row numbers, and is fitted. If it is no predictor, write - %s."
                  .formatted(name, new Syntax.Name(name).source()));
        }
      }
    }
    return counters;
  }

  /** Finds whether a column's numbers are whole, and each above the last. */
  private static final class RisePass implements RowPass<CellBlock, RisePass> {
    private static final long serialVersionUID = 1L;

    private final ModelFrame frame;
    private final String column;
    private long count;
    private double first;
    private double last;
    private boolean rising = true;

    RisePass(ModelFrame frame, String column) {
      this.frame = frame;
      this.column = column;
    }

    @Override
    public RisePass fresh() {
      return new RisePass(frame, column);
    }

    @Override
    public void add(CellBlock block) {
      for (double value : frame.cells(column, block).numbers()) {
        append(1, value, value, value % 1 == 0);
      }
    }

    @Override
    public void merge(RisePass later) {
      if (later.count > 0) {
        append(later.count, later.first, later.last, later.rising);
      }
    }

    private void append(long more, double from, double to, boolean risingWithin) {
      rising &= risingWithin && (count == 0 || from > last);
      first = count == 0 ? from : first;
      last = to;
      count += more;
    }

    boolean rises() {
      return rising && count > 2;
    }

    boolean counts() {
      return rises() && (first == 0 || first == 1) && last - first == count - 1;
    }
  }
}
