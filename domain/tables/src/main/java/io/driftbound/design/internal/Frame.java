package io.driftbound.design.internal;

import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataTable;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Gives the pieces of a formula their values on a block of cells, as R's model frame does. */
final class Frame implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, Integer> places;
  private final List<ColumnCensus> census;
  private final Map<Syntax, SummaryPass.Summary> summaries;

  private Frame(
      Map<String, Integer> places,
      List<ColumnCensus> census,
      Map<Syntax, SummaryPass.Summary> summaries) {
    this.places = places;
    this.census = census;
    this.summaries = summaries;
  }

  /** The frame of a table, at one pass. */
  static Frame of(DataTable table) {
    Map<String, Integer> places = new HashMap<>();
    table.names().forEach(name -> places.put(name, places.size()));
    return new Frame(places, table.blocks().run(CensusPass.of(places.size())).columns(), Map.of());
  }

  Frame with(Syntax call, SummaryPass.Summary summary) {
    Map<Syntax, SummaryPass.Summary> more = new HashMap<>(summaries);
    more.put(call, summary);
    return new Frame(places, census, more);
  }

  /** The name of the column that a piece is, if it is one. */
  Optional<String> column(Syntax piece) {
    return piece instanceof Syntax.Name name && places.containsKey(name.name())
        ? Optional.of(name.name())
        : Optional.empty();
  }

  /** The name of the column that a piece is, if it is one with text in it. */
  Optional<String> textColumn(Syntax piece) {
    return column(piece).filter(name -> census(name).hasText());
  }

  ColumnCensus census(String column) {
    return census.get(Objects.requireNonNull(places.get(column)));
  }

  Cells cells(String column, CellBlock block) {
    return block.columns().get(Objects.requireNonNull(places.get(column)));
  }

  /** A piece as a function of a row's index, which is NaN where a cell is missing. */
  DoubleUnaryOperator compile(Syntax syntax, CellBlock block) {
    return new Evaluator(Formula.SUBJECT, piece -> meaning(piece, block)).compile(syntax);
  }

  private Optional<DoubleUnaryOperator> meaning(Syntax piece, CellBlock block) {
    if (piece instanceof Syntax.Operation operation) {
      return membership(operation, block);
    }
    SummaryPass.Summary summary = piece instanceof Syntax.Call ? summaries.get(piece) : null;
    if (summary == null) {
      return column(piece).map(name -> numbers(name, block));
    }
    if (summary.slope() == 0) {
      return Optional.of(row -> summary.shift());
    }
    DoubleUnaryOperator inner = compile(piece.parts().get(0), block);
    return Optional.of(row -> (inner.applyAsDouble(row) - summary.centre()) * summary.slope());
  }

  private DoubleUnaryOperator numbers(String column, CellBlock block) {
    Cells cells = cells(column, block);
    if (!census(column).hasText()) {
      return row -> cells.numbers()[(int) row];
    }
    if (!census(column).holdsTruth()) {
      throw census(column).notNumbers(column);
    }
    return row -> Truth.value(Objects.requireNonNullElse(cells.text((int) row), ""));
  }

  /** The meaning of {@code %in%}, and of {@code ==} or {@code !=} with a text. */
  private Optional<DoubleUnaryOperator> membership(Syntax.Operation operation, CellBlock block) {
    String operator = operation.operators().get(0);
    boolean equality = operator.equals("==") || operator.equals("!=");
    int list = equality && operation.operands().get(0) instanceof Syntax.Quoted ? 0 : 1;
    Syntax choices = operation.operands().get(list);
    if (!operation.operators().equals(List.of("%in%"))
        && !(equality && choices instanceof Syntax.Quoted)) {
      return Optional.empty();
    }
    Syntax tested = operation.operands().get(1 - list);
    boolean truth = textColumn(tested).filter(name -> census(name).holdsTruth()).isPresent();
    Function<Level, String> key =
        level ->
            truth && level.text() != null
                ? Words.number(Truth.value(level.label()))
                : level.label();
    Set<String> members = Level.listed(choices).stream().map(key).collect(Collectors.toSet());
    IntFunction<Optional<Level>> levels = levels(tested, block);
    return Optional.of(
        row ->
            levels
                .apply((int) row)
                .map(level -> members.contains(key.apply(level)) != operator.equals("!=") ? 1.0 : 0)
                .orElse(Double.NaN));
  }

  /** A piece's value in each row as a level, unless it is missing or not finite. */
  IntFunction<Optional<Level>> levels(Syntax syntax, CellBlock block) {
    Optional<Cells> column = column(syntax).map(name -> cells(name, block));
    if (column.isPresent()) {
      Cells cells = column.get();
      return row -> {
        String text = cells.text(row);
        return text != null
            ? Optional.of(new Level(cells.numbers()[row], text))
            : level(cells.numbers()[row], false);
      };
    }
    DoubleUnaryOperator values = compile(syntax, block);
    boolean logical = Evaluator.isLogical(syntax);
    return row -> level(values.applyAsDouble(row), logical);
  }

  private static Optional<Level> level(double value, boolean logical) {
    if (!Double.isFinite(value)) {
      return Optional.empty();
    }
    return Optional.of(logical ? Level.of(value == 0 ? "FALSE" : "TRUE") : Level.of(value));
  }
}
