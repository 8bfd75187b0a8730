package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Spacing;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds how the texts in one column write numbers, and so what {@link Repair} it needs. */
final class NotationPass implements RowPass<CellBlock, NotationPass> {
  private static final long serialVersionUID = 1L;

  /** Currencies that are written with a decimal point nearly everywhere. */
  private static final Set<String> POINTED = Set.of("$", "US$", "£", "¥", "₹", "USD", "GBP");

  private final int column;
  private final Set<String> gaps = new TreeSet<>();

  /** The first cell with each unit. */
  private final Map<String, Example> units = new LinkedHashMap<>();

  /** The first amount that has a mark and allows only a point, only a comma, or either. */
  private final Map<String, Example> marks = new LinkedHashMap<>();

  private @Nullable Example bare;
  private long gapCells;
  private long amountCells;
  private long otherCells;

  private record Example(String text, long line) implements Serializable {
    @Override
    public String toString() {
      return "'" + text + "' on line " + line;
    }
  }

  NotationPass(int column) {
    this.column = column;
  }

  @Override
  public NotationPass fresh() {
    return new NotationPass(column);
  }

  @Override
  public void add(CellBlock block) {
    Cells cells = block.columns().get(column);
    for (int i = 0; i < block.size(); i++) {
      String text = cells.text(i);
      if (text != null) {
        add(new Example(Spacing.plain(text), block.lines()[i]));
      } else if (bare == null && Math.abs(cells.numbers()[i]) > 0) {
        bare = new Example(Words.number(cells.numbers()[i]), block.lines()[i]);
      }
    }
  }

  private void add(Example cell) {
    Amount amount = Amount.of(cell.text()).orElse(null);
    if (Gaps.isMeant(cell.text())) {
      gaps.add(cell.text());
      gapCells++;
    } else if (amount == null) {
      otherCells++;
    } else {
      amountCells++;
      if (!amount.unit().isEmpty()) {
        units.putIfAbsent(amount.unit(), cell);
      } else if (bare == null) {
        bare = cell;
      }
      if (amount.digits().contains(".") || amount.digits().contains(",")) {
        marks.putIfAbsent((amount.allows('.') ? "." : "") + (amount.allows(',') ? "," : ""), cell);
      }
    }
  }

  @Override
  public void merge(NotationPass later) {
    gaps.addAll(later.gaps);
    later.units.forEach(units::putIfAbsent);
    later.marks.forEach(marks::putIfAbsent);
    bare = bare == null ? later.bare : bare;
    gapCells += later.gapCells;
    amountCells += later.amountCells;
    otherCells += later.otherCells;
  }

  /** Whether the column is one of numbers, given how many cells were read as such. */
  boolean holdsNumbers(long numberCells) {
    return numberCells + amountCells > otherCells;
  }

  boolean hasUnits() {
    return !units.isEmpty();
  }

  /** The decimal mark, if the column's amounts show it. */
  Optional<Character> mark() {
    return marks.containsKey(".") == marks.containsKey(",")
        ? Optional.empty()
        : Optional.of(marks.containsKey(".") ? '.' : ',');
  }

  /** A warning if words for missing numbers were found. */
  Optional<String> gapWarning(String name) {
    return gaps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Column '%s' holds numbers, so %s is taken as missing, in %s of its cells."
                .formatted(name, Words.list(gaps), Words.count(gapCells)));
  }

  /**
   * The decimal mark with which to read the column's amounts, if they can all be read one way.
   *
   * @param given the user's mark, if any
   * @param nearby the mark that other columns show, if any
   * @param warnings takes what the user should know about the reading
   */
  char settle(
      String name, Optional<Character> given, Optional<Character> nearby, List<String> warnings) {
    List<Example> kinds = new ArrayList<>(units.values());
    String unit = units.keySet().iterator().next();
    if (unit.equals(Amount.PERCENT) && bare != null) {
      kinds.add(bare);
    }
    if (kinds.size() > 1) {
      throw mixed(name, kinds.get(0), kinds.get(1), "are not in the same unit");
    }
    Example point = marks.get(".");
    Example comma = marks.get(",");
    if (point != null && comma != null) {
      throw mixed(name, point, comma, "have different decimal marks");
    }
    Optional<Character> known = mark().or(() -> given);
    Example doubtful = known.isPresent() ? null : marks.get(".,");
    char mark =
        doubtful == null ? known.orElse('.') : nearby.orElseGet(() -> usual(name, unit, doubtful));
    if (doubtful != null) {
      warnings.add(
          reading(name, doubtful, mark) + " If that is wrong, set " + Argument.DECIMAL + ".");
    } else if (unit.equals(Amount.PERCENT)) {
      warnings.add(reading(name, kinds.get(0), mark));
    }
    return mark;
  }

  private static char usual(String name, String unit, Example doubtful) {
    if (POINTED.contains(unit) || (unit.equals(Amount.PERCENT) && doubtful.text().contains("."))) {
      return '.';
    }
    throw new InputException(
        ("Column '%s' has %s, whose mark could be decimal or could mark thousands. Give "
                + Argument.DECIMAL.of(".")
                + " or "
                + Argument.DECIMAL.of(","))
            .formatted(name, doubtful));
  }

  private static String reading(String name, Example cell, char mark) {
    Amount amount = Amount.of(cell.text()).orElseThrow();
    return "Column '%s' holds %s: '%s' is read as %s."
        .formatted(
            name,
            amount.unit().equals(Amount.PERCENT) ? "percentages" : "prices",
            cell.text(),
            Words.number(amount.value(mark)));
  }

  private static InputException mixed(String name, Example one, Example other, String fault) {
    return new InputException(
        "Column '%s' has %s and %s, which %s. Write them alike or, if they are categories, write factor(%s)."
            .formatted(name, one, other, fault, new Syntax.Name(name).source()));
  }
}
