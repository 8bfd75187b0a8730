package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Terms;
import io.driftbound.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that terms expand to, with R's names, order and treatment contrasts. */
final class ModelMatrix implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NUMERIC = -1;

  /** From this many rows, a text that never repeats is taken for an identifier. */
  private static final int ROWS_TO_TELL_AN_ID = 10;

  private final Map<Syntax, Coding> codings;
  private final List<Column> columns = new ArrayList<>();

  /** A variable's value, or the indicator of one of its levels. */
  private record Part(Syntax variable, int level, String name) implements Serializable {}

  /** The product of some parts. That of none is the intercept. */
  private record Column(List<Part> parts) implements Serializable {
    Column times(Part part) {
      return new Column(Stream.concat(parts.stream(), Stream.of(part)).toList());
    }

    String name() {
      return parts.isEmpty()
          ? "(Intercept)"
          : parts.stream().map(Part::name).collect(Collectors.joining(":"));
    }
  }

  /** Expands terms, given the levels of every factor of the formula. */
  ModelMatrix(Terms terms, Map<Syntax, Coding> codings, long rows) {
    this.codings = new LinkedHashMap<>();
    terms.variables().stream()
        .filter(codings::containsKey)
        .forEach(variable -> this.codings.put(variable, codings.get(variable)));
    this.codings.values().forEach(coding -> check(coding, terms, rows));
    boolean spansConstant = terms.intercept();
    if (terms.intercept()) {
      columns.add(new Column(List.of()));
    }
    for (int t = 0; t < terms.products().size(); t++) {
      List<Column> expanded = List.of(new Column(List.of()));
      for (Syntax variable : terms.products().get(t)) {
        List<Part> parts = parts(variable, spansConstant && terms.hasMargin(t, variable));
        spansConstant |= codings.containsKey(variable);
        if (columns.size() + expanded.size() * parts.size() > Formula.MOST_COEFFICIENTS) {
          throw tooMany();
        }
        List<Column> earlier = expanded;
        expanded =
            parts.stream().flatMap(part -> earlier.stream().map(c -> c.times(part))).toList();
      }
      columns.addAll(expanded);
    }
    refuseRepeatedNames();
  }

  private static void check(Coding coding, Terms terms, long rows) {
    Syntax written = coding.factor().written();
    int levels = coding.labels().size();
    if (levels == 1) {
      throw Standardisation.constant(written.source(), "'" + coding.labels().get(0) + "'");
    }
    boolean unasked = written instanceof Syntax.Name name && !terms.written().contains(name.name());
    if (unasked && levels == rows && rows >= ROWS_TO_TELL_AN_ID) {
      throw new InputException(
          ("Column '%1$s' has a different text in every row, like an ID. Leave it out with"
                  + " '- %1$s', or add it by name if each row should have a coefficient.")
              .formatted(written.source()));
    }
  }

  private List<Part> parts(Syntax variable, boolean contrast) {
    Coding coding = codings.get(variable);
    String name = variable.source();
    return coding == null
        ? List.of(new Part(variable, NUMERIC, name))
        : IntStream.range(contrast ? 1 : 0, coding.labels().size())
            .mapToObj(level -> new Part(variable, level, name + coding.labels().get(level)))
            .toList();
  }

  private InputException tooMany() {
    Coding largest =
        Collections.max(codings.values(), Comparator.comparingInt(c -> c.labels().size()));
    int levels = largest.labels().size();
    return new InputException(
        ("The model has more than the limit of %1$s coefficients: '%2$s' has %3$s levels. If it is"
                + " an ID, leave it out with '- %2$s'; otherwise merge levels or use fewer terms.")
            .formatted(
                Formula.MOST_COEFFICIENTS,
                largest.factor().written().source(),
                levels > Formula.MOST_COEFFICIENTS ? "over " + Formula.MOST_COEFFICIENTS : levels));
  }

  private void refuseRepeatedNames() {
    Set<String> seen = new HashSet<>();
    for (String name : names()) {
      if (!seen.add(name)) {
        throw new InputException(
            "Two coefficients would both be named '"
                + name
                + "'. Rename a column, or write factor() round the one that holds text.");
      }
    }
  }

  List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Whether a column is an interaction with a factor, which some data leave empty. */
  boolean isCell(int column) {
    List<Part> parts = columns.get(column).parts();
    return parts.size() > 1 && parts.stream().anyMatch(part -> part.level() != NUMERIC);
  }

  /** The columns on some rows. Each variable is computed once. */
  double[][] values(Rows rows) {
    Map<Syntax, double[]> numbers = new HashMap<>();
    Map<Syntax, int[]> codes = new HashMap<>();
    codings.forEach((variable, coding) -> codes.put(variable, coding.encode(rows)));
    double[][] values = new double[columns.size()][];
    for (int j = 0; j < values.length; j++) {
      double[] product = null;
      for (Part part : columns.get(j).parts()) {
        int[] levels = codes.get(part.variable());
        double[] factor =
            levels == null
                ? numbers.computeIfAbsent(part.variable(), rows::numbers)
                : Vectors.of(levels.length, i -> levels[i] == part.level() ? 1 : 0);
        product = product == null ? factor : times(product, factor);
      }
      values[j] = product == null ? Rows.ones(rows.size()) : product;
    }
    return values;
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    Vectors.multiplyInto(a, b, product);
    return product;
  }
}
