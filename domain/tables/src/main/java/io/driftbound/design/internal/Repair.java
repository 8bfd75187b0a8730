package io.driftbound.design.internal;

import io.driftbound.formula.internal.Spacing;
import io.driftbound.rows.BlockMap;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is done to the texts of one column, besides making their spaces plain.
 *
 * @param gaps whether words for a missing number become missing cells
 * @param mark the decimal mark with which amounts become numbers, unless they stay as texts
 */
record Repair(boolean gaps, @Nullable Character mark) implements Serializable {
  static final Repair SPACES = new Repair(false, null);

  /** Makes some repairs, each to the column at its place. */
  record Each(Map<Integer, Repair> repairs) implements BlockMap<CellBlock, CellBlock> {
    @Override
    public CellBlock apply(CellBlock block) {
      List<Cells> columns = new ArrayList<>(block.columns());
      repairs.forEach((place, repair) -> columns.set(place, repair.apply(columns.get(place))));
      return new CellBlock(columns, block.lines());
    }
  }

  private Cells apply(Cells cells) {
    double[] numbers = cells.numbers().clone();
    @Nullable String[] texts = new String[numbers.length];
    boolean anyText = false;
    for (int i = 0; i < numbers.length; i++) {
      String written = cells.text(i);
      if (written != null) {
        String text = Spacing.plain(written);
        numbers[i] = mark == null ? numbers[i] : amount(text, mark);
        boolean read = mark != null && !Double.isNaN(numbers[i]);
        boolean missing = text.isEmpty() ? Double.isNaN(numbers[i]) : gaps && Gaps.isMeant(text);
        texts[i] = read || missing ? null : text;
        anyText |= texts[i] != null;
      }
    }
    return new Cells(numbers, anyText ? texts : new String[0]);
  }

  private static double amount(String text, char mark) {
    return Amount.of(text)
        .filter(amount -> amount.allows(mark))
        .map(amount -> amount.value(mark))
        .orElse(Double.NaN);
  }
}
