package io.driftbound.design.internal;

import io.driftbound.expression.internal.Evaluator;
import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Vocabulary;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Gives the pieces of a formula their values on a block of cells, as R's model frame does. */
final class ModelFrame implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Syntax NA = new Syntax.Name("NA");

  private final Map<String, Integer> places;
  private final List<ColumnCensus> census;
  private final Map<Syntax, Meaning> meanings;

  private ModelFrame(
      Map<String, Integer> places, List<ColumnCensus> census, Map<Syntax, Meaning> meanings) {
    this.places = places;
    this.census = census;
    this.meanings = meanings;
  }

  /** The frame of a table with these columns. */
  static ModelFrame of(List<String> names, List<ColumnCensus> census) {
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    return new ModelFrame(places, census, Map.of());
  }

  ModelFrame with(Syntax call, Meaning meaning) {
    Map<Syntax, Meaning> more = new HashMap<>(meanings);
    more.put(call, meaning);
    return new ModelFrame(places, census, more);
  }

  /** What a piece stands for, if it is a call with a meaning of this kind. */
  <M extends Meaning> Optional<M> meaning(Syntax piece, Class<M> kind) {
    return Optional.ofNullable(piece instanceof Syntax.Call ? meanings.get(piece) : null)
        .filter(kind::isInstance)
        .map(kind::cast);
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

  /** The columns that a piece names. */
  List<String> columns(Syntax syntax) {
    return syntax.pieces().flatMap(piece -> column(piece).stream()).distinct().toList();
  }

  /** Whether a piece takes levels from a data frame, where no marker makes a cell missing. */
  boolean hasDeclaredLevels(Syntax piece) {
    return columns(piece).stream().anyMatch(name -> census(name).isDeclared());
  }

  ColumnCensus census(String column) {
    return census.get(Objects.requireNonNull(places.get(column)));
  }

  Cells cells(String column, CellBlock block) {
    return block.columns().get(Objects.requireNonNull(places.get(column)));
  }

  /** Whether a piece can differ from row to row. */
  boolean varies(Syntax syntax) {
    return column(syntax).isPresent()
        || (meaning(syntax, Meaning.Fixed.class).isEmpty()
            && syntax.parts().stream().anyMatch(this::varies));
  }

  /** Whether a piece's values are labels, and not numbers. */
  private boolean isText(Syntax syntax) {
    Syntax piece = syntax.bare();
    if (piece.calls("ifelse") && piece.parts().size() == 3) {
      List<Syntax> branches = piece.parts().subList(1, 3);
      return branches.stream().anyMatch(branch -> isText(branch) && !holdsTruth(branch));
    }
    return piece instanceof Syntax.Quoted
        || piece.calls("as.character")
        || textColumn(piece).isPresent()
        || meaning(piece, Meaning.Categories.class).isPresent();
  }

  private boolean holdsTruth(Syntax piece) {
    return textColumn(piece.bare()).filter(name -> census(name).holdsTruth()).isPresent();
  }

  /** Whether a variable is taken as categories. Numbers with stray text among them are refused. */
  boolean isFactor(Syntax variable) {
    textColumn(variable.bare()).ifPresent(this::requireCategories);
    return isText(variable) || Evaluator.isLogical(variable);
  }

  private void requireCategories(String column) {
    if (!census(column).holdsCategories()) {
      throw census(column).notNumbers(column);
    }
  }

  /** Whether a variable can be missing in some row. */
  boolean mayBeMissing(Syntax variable) {
    return makesGaps(variable)
        || columns(variable).stream().anyMatch(name -> census(name).missingCells() > 0);
  }

  private boolean makesGaps(Syntax variable) {
    return variable
        .pieces()
        .anyMatch(piece -> piece.calls("cut") || (piece.equals(NA) && column(piece).isEmpty()));
  }

  /**
   * The rows in which a variable is NA by R's rules, so that a missing cell which it does not need
   * does no harm. One that has no value in a row with no gap, such as log(−1), is not missing.
   */
  IntPredicate missing(Syntax variable, CellBlock block) {
    Optional<String> column = column(variable);
    if (column.isPresent()) {
      return cells(column.get(), block)::isMissing;
    }
    Optional<List<Syntax>> parts =
        variable.calls("cbind")
            ? Optional.of(variable.parts())
            : meaning(variable, Meaning.Basis.class).map(Meaning.Basis::arguments);
    if (parts.isPresent()) {
      return missingAny(parts.get(), block);
    }
    IntPredicate gap =
        makesGaps(variable)
            ? row -> true
            : missingAny(columns(variable).stream().<Syntax>map(Syntax.Name::new).toList(), block);
    return gap.and(lacksValue(variable, block));
  }

  /** The rows in which any of some variables is missing. */
  IntPredicate missingAny(List<Syntax> variables, CellBlock block) {
    List<IntPredicate> each = variables.stream().map(one -> missing(one, block)).toList();
    return row -> {
      boolean missing = false;
      for (int j = 0; j < each.size() && !missing; j++) {
        missing = each.get(j).test(row);
      }
      return missing;
    };
  }

  private IntPredicate lacksValue(Syntax piece, CellBlock block) {
    if (isText(piece)) {
      IntFunction<Optional<Level>> levels = levels(piece, block);
      return row -> levels.apply(row).isEmpty();
    }
    DoubleUnaryOperator values = compile(piece, block);
    return row -> Double.isNaN(values.applyAsDouble(row));
  }

  /** A piece as a function of a row's index, which is NaN where it is missing. */
  DoubleUnaryOperator compile(Syntax syntax, CellBlock block) {
    return new Evaluator(Formula.SUBJECT, piece -> numbers(piece, block)).compile(syntax);
  }

  /** The values of a piece that arithmetic alone cannot work out. */
  private Optional<DoubleUnaryOperator> numbers(Syntax piece, CellBlock block) {
    if (piece instanceof Syntax.Operation operation) {
      return new TextComparison(this, operation).on(block);
    } else if (!(piece instanceof Syntax.Call call)) {
      return column(piece)
          .map(name -> numbers(name, block))
          .or(() -> Vocabulary.constant(piece).map(value -> row -> value));
    } else if (call.calls("as.Date")) {
      return Optional.of(new Dates(call).on(this, block));
    } else if (call.calls("is.na")) {
      IntPredicate lacking = lacksValue(CallArguments.of(call).first(), block);
      return Optional.of(row -> lacking.test((int) row) ? 1 : 0);
    }
    return meaning(piece, Meaning.class).map(meaning -> numbers(piece, meaning, block));
  }

  private DoubleUnaryOperator numbers(Syntax call, Meaning meaning, CellBlock block) {
    if (meaning instanceof Meaning.Fixed fixed && fixed.values().length == 1) {
      return row -> fixed.values()[0];
    } else if (meaning instanceof Meaning.Scaled scaled) {
      return compile(call.parts().get(0), block)
          .andThen(value -> (value - scaled.centre()) * scaled.slope());
    } else if (meaning instanceof Meaning.Codes codes) {
      IntUnaryOperator places = codes.categories().coder().on(block);
      return row -> {
        int place = places.applyAsInt((int) row);
        return place < 0 ? Double.NaN : place + 1;
      };
    }
    throw new InputException(
        "%s has %s where one number a row is needed. %s"
            .formatted(
                Formula.SUBJECT,
                call.source(),
                meaning instanceof Meaning.Categories
                    ? "It holds categories, whose places as.integer() gives."
                    : "It gives several."));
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

  /** A piece's value in each row as a level, unless it is missing or not finite. */
  IntFunction<Optional<Level>> levels(Syntax syntax, CellBlock block) {
    Syntax piece = syntax.bare();
    Optional<Cells> column = column(piece).map(name -> cells(name, block));
    if (column.isPresent()) {
      Cells cells = column.get();
      return row -> {
        String text = cells.text(row);
        return text != null
            ? Optional.of(new Level(cells.numbers()[row], text))
            : level(cells.numbers()[row]);
      };
    } else if (isText(piece)) {
      return texts(piece, block);
    }
    DoubleUnaryOperator values = compile(piece, block);
    if (piece.calls("as.Date")) {
      return row ->
          Day.after(values.applyAsDouble(row)).map(day -> new Level(day.count(), day.toString()));
    } else if (Evaluator.isLogical(piece)) {
      return row ->
          level(values.applyAsDouble(row))
              .map(level -> Level.of(level.number() == 0 ? "FALSE" : "TRUE"));
    }
    return row -> level(values.applyAsDouble(row));
  }

  private static Optional<Level> level(double value) {
    return Double.isFinite(value) ? Optional.of(Level.of(value)) : Optional.empty();
  }

  /** The levels of a text that is computed. A factor's are numbered by their places. */
  private IntFunction<Optional<Level>> texts(Syntax piece, CellBlock block) {
    Optional<Meaning.Categories> factor = meaning(piece, Meaning.Categories.class);
    if (factor.isPresent()) {
      IntUnaryOperator places = factor.get().coder().on(block);
      return row -> {
        int place = places.applyAsInt(row);
        return place < 0
            ? Optional.empty()
            : Optional.of(new Level(place, factor.get().labels().get(place)));
      };
    } else if (piece instanceof Syntax.Quoted quoted) {
      return row -> Optional.of(Level.of(quoted.text()));
    }
    IntFunction<Optional<Level>> levels =
        piece.calls("ifelse")
            ? choice((Syntax.Call) piece, block)
            : levels(CallArguments.of((Syntax.Call) piece).first(), block);
    return row -> levels.apply(row).map(level -> Level.of(level.label()));
  }

  private IntFunction<Optional<Level>> choice(Syntax.Call call, CellBlock block) {
    CallArguments arguments = CallArguments.of(call, "yes", "no");
    List<IntFunction<Optional<Level>>> branches = new ArrayList<>();
    for (String name : List.of("no", "yes")) {
      Syntax branch = arguments.get(name).orElseThrow(arguments::wrong);
      textColumn(branch.bare()).ifPresent(this::requireCategories);
      branches.add(levels(branch, block));
    }
    DoubleUnaryOperator test = compile(arguments.first(), block);
    return row -> {
      double truth = test.applyAsDouble(row);
      return Double.isNaN(truth) ? Optional.empty() : branches.get(truth == 0 ? 0 : 1).apply(row);
    };
  }
}
