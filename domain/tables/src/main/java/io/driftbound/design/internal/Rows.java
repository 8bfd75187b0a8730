package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Engine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Chosen rows of a block, on which every value must be finite. Results may be shared arrays. */
record Rows(ModelFrame frame, CellBlock block, int[] chosen) {
  private static final double[] ONES = Vectors.of(Engine.BLOCK_ROWS, i -> 1);
  private static final double[] ZEROS = new double[Engine.BLOCK_ROWS];

  static double[] ones(int size) {
    return size == ONES.length ? ONES : Vectors.of(size, i -> 1);
  }

  static double[] zeros(int size) {
    return size == ZEROS.length ? ZEROS : new double[size];
  }

  int size() {
    return chosen.length;
  }

  long[] lines() {
    return size() == block.size()
        ? block.lines()
        : Arrays.stream(chosen).mapToLong(i -> block.lines()[i]).toArray();
  }

  double[] numbers(Syntax syntax) {
    Optional<String> plain = frame.column(syntax).filter(name -> !frame.census(name).hasText());
    if (plain.isPresent() && size() == block.size()) {
      return frame.cells(plain.get(), block).numbers();
    }
    DoubleUnaryOperator function = frame.compile(syntax, block);
    double[] values = Vectors.of(size(), i -> function.applyAsDouble(chosen[i]));
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw notFinite(syntax, i);
      }
    }
    return values;
  }

  /** A column of weights, in which a missing cell counts as 0. */
  double[] nonNegative(String column) {
    DoubleUnaryOperator cells = frame.compile(new Syntax.Name(column), block);
    double[] values = new double[size()];
    for (int i = 0; i < values.length; i++) {
      double value = cells.applyAsDouble(chosen[i]);
      if (value < 0) {
        throw fault(
            "The weights in '" + column + "' must not be negative", i, value, "Correct it.");
      }
      values[i] = Double.isNaN(value) ? 0 : value;
    }
    return values;
  }

  /** The distinct levels in some rows, and the place of each row's among them. */
  record Indexed(List<Level> levels, int[] places) implements Serializable {}

  Indexed levels(Syntax syntax) {
    IntFunction<Optional<Level>> function = frame.levels(syntax, block);
    Cells cells = frame.column(syntax).map(name -> frame.cells(name, block)).orElse(null);
    List<Level> levels = new ArrayList<>();
    Map<Object, Integer> seen = new HashMap<>();
    int[] places = new int[size()];
    for (int i = 0; i < places.length; i++) {
      Object key = cells == null ? function.apply(chosen[i]) : key(cells, chosen[i]);
      Integer place = seen.get(key);
      if (place == null) {
        int row = i;
        place = levels.size();
        seen.put(key, place);
        levels.add(function.apply(chosen[i]).orElseThrow(() -> notFinite(syntax, row)));
      }
      places[i] = place;
    }
    return new Indexed(levels, places);
  }

  /** What tells a cell from others, which is quicker to find than its level. */
  private static Object key(Cells cells, int row) {
    String text = cells.text(row);
    return text == null ? Double.valueOf(cells.numbers()[row] + 0.0) : text;
  }

  /** The columns of a basis. */
  double[][] numbers(Syntax written, Meaning.Basis basis) {
    List<double[]> arguments = basis.arguments().stream().map(this::numbers).toList();
    double[][] columns = new double[basis.suffixes().size()][size()];
    double[] point = new double[arguments.size()];
    for (int i = 0; i < size(); i++) {
      for (int v = 0; v < point.length; v++) {
        point[v] = arguments.get(v)[i];
      }
      double[] values = basis.curves().at(point);
      for (int j = 0; j < columns.length; j++) {
        if (!Double.isFinite(values[j])) {
          throw notFinite(written, i);
        }
        columns[j][i] = values[j];
      }
    }
    return columns;
  }

  /** The error for a value in one of these rows that breaks a rule. */
  InputException fault(String rule, int row, double value, String cure) {
    return new InputException(
        rule + ", but line " + lines()[row] + " has " + Words.number(value) + ". " + cure);
  }

  private InputException notFinite(Syntax syntax, int row) {
    String cells =
        frame.columns(syntax).stream()
            .limit(3)
            .map(
                name ->
                    frame
                        .levels(new Syntax.Name(name), block)
                        .apply(chosen[row])
                        .map(level -> ", where '" + name + "' is " + level.label())
                        .orElse(""))
            .collect(Collectors.joining());
    return new InputException(
        syntax.source()
            + " is not a finite number on line "
            + lines()[row]
            + cells
            + ". Correct the row, or change the formula.");
  }
}
