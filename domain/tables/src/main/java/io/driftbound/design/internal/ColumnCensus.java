package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Spacing;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** What one column holds, from which it is judged to be numbers, truth values or text. */
final class ColumnCensus implements Serializable {
  /** More distinct values than any factor may have, and so as many as are worth keeping. */
  static final int MOST_VALUES = Formula.MOST_COEFFICIENTS + 2;

  private static final long serialVersionUID = 1L;

  /** A number in a notation that was not read as one, such as 1,234 or $12.50 or 15%. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile("[-+(]?\\p{Sc}?\\h?-?\\d[\\d.,'\\h]*+[%\\p{Sc}]?[-)]?");

  private final Set<String> texts = new HashSet<>();
  private final Set<Double> numbersAmongTexts = new HashSet<>();
  private boolean declared;
  private boolean oddlySpaced;
  private long cells;
  private long textCells;
  private long missingCells;
  private long firstTextLine;
  private String firstText = "";

  void add(Cells column, long[] lines) {
    cells += lines.length;
    if (column.texts().length == 0) {
      int missing = 0;
      for (double number : column.numbers()) {
        missing += Double.isNaN(number) ? 1 : 0;
      }
      missingCells += missing;
      return;
    }
    for (int i = 0; i < lines.length; i++) {
      String text = column.text(i);
      if (text != null) {
        if (textCells++ == 0) {
          firstText = text;
          firstTextLine = lines[i];
        }
        declared |= !Double.isNaN(column.numbers()[i]);
        oddlySpaced |= !Spacing.isPlain(text);
        keep(texts, text);
      } else if (column.isMissing(i)) {
        missingCells++;
      } else {
        keep(numbersAmongTexts, column.numbers()[i]);
      }
    }
  }

  private static <T> void keep(Set<T> values, T value) {
    if (values.size() < MOST_VALUES) {
      values.add(value);
    }
  }

  void merge(ColumnCensus later) {
    if (textCells == 0) {
      firstText = later.firstText;
      firstTextLine = later.firstTextLine;
    }
    declared |= later.declared;
    oddlySpaced |= later.oddlySpaced;
    cells += later.cells;
    textCells += later.textCells;
    missingCells += later.missingCells;
    later.texts.forEach(text -> keep(texts, text));
    later.numbersAmongTexts.forEach(number -> keep(numbersAmongTexts, number));
  }

  long cells() {
    return cells;
  }

  long missingCells() {
    return missingCells;
  }

  long numberCells() {
    return cells - textCells - missingCells;
  }

  boolean hasText() {
    return textCells > 0;
  }

  /** Whether the column's source gave its texts as levels, with their order. */
  boolean isDeclared() {
    return declared;
  }

  /** Whether some text has a kind of space that could make a level look like another. */
  boolean isOddlySpaced() {
    return oddlySpaced;
  }

  /** Whether the column could be numbers with units, or with words for the missing ones. */
  boolean mayHoldNotation() {
    return !declared
        && texts.stream()
            .anyMatch(text -> Gaps.isMeant(text) ? numberCells() > 0 : Amount.hasUnit(text));
  }

  /** Whether a source gave as levels what a file of text would have given as numbers. */
  boolean holdsDeclaredAmounts() {
    return declared
        && texts.stream().anyMatch(text -> Gaps.isMeant(text) || Amount.hasUnit(text))
        && texts.stream().allMatch(text -> Gaps.isMeant(text) || Amount.of(text).isPresent());
  }

  boolean holdsDates() {
    return 2 * texts.stream().filter(Dates::looksLikeOne).count() > texts.size();
  }

  /** What to write for a column that {@link #holdsDates}. */
  String dateAdvice(String name) {
    return Dates.advice(name, firstText);
  }

  boolean holdsTruth() {
    return hasText() && numberCells() == 0 && Truth.areAll(texts);
  }

  /** Whether the column is better taken for categories than for numbers with faults among them. */
  boolean holdsCategories() {
    return declared
        || (textCells > numberCells()
            && texts.size() >= numbersAmongTexts.size()
            && 2 * texts.stream().filter(DRESSED_NUMBER.asMatchPredicate()).count()
                <= texts.size());
  }

  /** The error for a column with text that was wanted as numbers. */
  InputException notNumbers(String name) {
    String cure;
    if (holdsDates()) {
      cure = "It holds dates. " + dateAdvice(name);
    } else if (holdsCategories()) {
      cure = "It holds categories, which can be a term or be compared with '=='.";
    } else if (DRESSED_NUMBER.matcher(firstText).matches()) {
      cure =
          "If it is one, give the decimal mark with "
              + Argument.DECIMAL.of(".")
              + " or "
              + Argument.DECIMAL.of(",")
              + " and store the column"
              + " as numbers in one notation. If it holds categories, write factor(%s).";
    } else {
      cure =
          "Correct the cell, or list it in "
              + Argument.NA
              + " if it means missing. If the column holds"
              + " categories, write factor(%s).";
    }
    return new InputException(
        "Column '"
            + name
            + "' has '"
            + firstText.substring(0, Math.min(firstText.length(), 40))
            + "' on line "
            + firstTextLine
            + ", which is not a finite number. "
            + cure.replace("%s", new Syntax.Name(name).source()));
  }
}
