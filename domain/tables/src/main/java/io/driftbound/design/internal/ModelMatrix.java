package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Formula;
import io.driftbound.formula.internal.Terms;
import io.driftbound.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that terms expand to, with R's names, order and contrasts. */
final class ModelMatrix implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final List<String> DEGREES = List.of("", ".L", ".Q", ".C");

  /** From this many rows, a text that never repeats is taken for an identifier. */
  private static final int ROWS_TO_TELL_AN_ID = 10;

  private final Map<Syntax, Coding> codings;
  private final List<Column> columns = new ArrayList<>();

  private final Map<Syntax, double[][]> contrasts = new HashMap<>();

  private enum Kind {
    /** A variable's value, or one function of its basis. */
    NUMBER,
    /** Whether a factor has one level. */
    INDICATOR,
    /** One polynomial in the place of an ordered factor's level. */
    CONTRAST
  }

  /** One of the columns that a variable expands to. */
  private record Part(Syntax variable, Kind kind, int index, String name) implements Serializable {}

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
  ModelMatrix(Terms terms, Map<Syntax, Coding> codings, ModelFrame frame, long rows) {
    this.codings = new LinkedHashMap<>();
    terms.variables().stream()
        .filter(codings::containsKey)
        .forEach(variable -> this.codings.put(variable, codings.get(variable)));
    this.codings.values().forEach(coding -> check(coding, terms, frame, rows));
    boolean spansConstant = terms.intercept();
    if (terms.intercept()) {
      columns.add(new Column(List.of()));
    }
    for (int t = 0; t < terms.products().size(); t++) {
      List<Column> expanded = List.of(new Column(List.of()));
      for (Syntax variable : terms.products().get(t)) {
        List<Part> parts = parts(variable, frame, spansConstant && terms.hasMargin(t, variable));
        spansConstant |= codings.containsKey(variable);
        if (columns.size() + expanded.size() * parts.size() > Formula.MOST_COEFFICIENTS) {
          throw tooMany(variable, frame);
        }
        List<Column> earlier = expanded;
        expanded =
            parts.stream().flatMap(part -> earlier.stream().map(c -> c.times(part))).toList();
      }
      columns.addAll(expanded);
    }
    refuseRepeatedNames();
  }

  private static void check(Coding coding, Terms terms, ModelFrame frame, long rows) {
    Syntax written = coding.written();
    int levels = coding.labels().size();
    if (levels == 1) {
      throw Standardisation.constant(written.source(), "'" + coding.labels().get(0) + "'");
    }
    boolean unasked = written instanceof Syntax.Name name && !terms.written().contains(name.name());
    if (unasked && levels == rows && rows >= ROWS_TO_TELL_AN_ID) {
      throw new InputException(
          ("Column '%1$s' has a different text in every row, like an ID. Leave it out with"
                  + " '- %1$s', or add it by name if each row should have a coefficient.%2$s")
              .formatted(written.source(), dateAdvice(written, frame)));
    }
  }

  private static String dateAdvice(Syntax variable, ModelFrame frame) {
    return frame
        .textColumn(variable)
        .filter(name -> frame.census(name).holdsDates())
        .map(name -> " It holds dates. " + frame.census(name).dateAdvice(name))
        .orElse("");
  }

  private List<Part> parts(Syntax variable, ModelFrame frame, boolean contrast) {
    Coding coding = codings.get(variable);
    String name = variable.source();
    if (coding == null) {
      List<String> suffixes =
          frame
              .meaning(variable, Meaning.Basis.class)
              .map(Meaning.Basis::suffixes)
              .filter(all -> all.size() > 1)
              .orElse(List.of(""));
      return IntStream.range(0, suffixes.size())
          .mapToObj(j -> new Part(variable, Kind.NUMBER, j, name + suffixes.get(j)))
          .toList();
    }
    int levels = coding.labels().size();
    if (contrast && coding.ordered()) {
      contrasts.computeIfAbsent(variable, key -> Polynomials.contrasts(levels));
      return IntStream.range(1, levels)
          .mapToObj(
              k ->
                  new Part(
                      variable,
                      Kind.CONTRAST,
                      k,
                      name + (k < DEGREES.size() ? DEGREES.get(k) : "^" + k)))
          .toList();
    }
    return IntStream.range(contrast ? 1 : 0, levels)
        .mapToObj(k -> new Part(variable, Kind.INDICATOR, k, name + coding.labels().get(k)))
        .toList();
  }

  /** The error for too many columns, which blames the largest factor unless a basis is at fault. */
  private InputException tooMany(Syntax last, ModelFrame frame) {
    return codings.values().stream()
        .filter(coding -> frame.meaning(last, Meaning.Basis.class).isEmpty())
        .max(Comparator.comparingInt(coding -> coding.labels().size()))
        .map(one -> tooMany(one.written(), one.labels().size(), dateAdvice(one.written(), frame)))
        .orElseGet(() -> tooWide(last));
  }

  /** The error for a factor with so many levels that the model has too many columns. */
  static InputException tooMany(Syntax factor, int levels, String advice) {
    return new InputException(
        ("The model has more than the limit of %1$s coefficients: '%2$s' has %3$s levels. If it is"
             + " an ID, leave it out with '- %2$s'; otherwise merge levels or use fewer terms.%4$s")
            .formatted(
                Formula.MOST_COEFFICIENTS,
                factor.source(),
                levels > Formula.MOST_COEFFICIENTS ? "over " + Formula.MOST_COEFFICIENTS : levels,
                advice));
  }

  /** The error for a variable of numbers that gives the model too many columns. */
  static InputException tooWide(Syntax variable) {
    return new InputException(
        "With %s, the model has more than the limit of %s coefficients. Use fewer terms, or smaller bases."
            .formatted(variable.source(), Formula.MOST_COEFFICIENTS));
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
    return parts.size() > 1 && parts.stream().anyMatch(part -> part.kind() == Kind.INDICATOR);
  }

  /** The columns on some rows. Each variable is computed once. */
  double[][] values(Rows rows) {
    Map<Syntax, double[][]> numbers = new HashMap<>();
    Map<Syntax, int[]> codes = new HashMap<>();
    codings.forEach((variable, coding) -> codes.put(variable, coding.encode(rows)));
    double[][] values = new double[columns.size()][];
    for (int j = 0; j < values.length; j++) {
      double[] product = null;
      for (Part part : columns.get(j).parts()) {
        int[] levels = codes.get(part.variable());
        double[] factor =
            levels == null
                ? numbers.computeIfAbsent(part.variable(), key -> numbers(key, rows))[part.index()]
                : coded(part, levels);
        product = product == null ? factor : times(product, factor);
      }
      values[j] = product == null ? Rows.ones(rows.size()) : product;
    }
    return values;
  }

  private static double[][] numbers(Syntax variable, Rows rows) {
    return rows.frame()
        .meaning(variable, Meaning.Basis.class)
        .map(basis -> rows.numbers(variable, basis))
        .orElseGet(() -> new double[][] {rows.numbers(variable)});
  }

  private double[] coded(Part part, int[] levels) {
    if (part.kind() == Kind.INDICATOR) {
      return Vectors.of(levels.length, i -> levels[i] == part.index() ? 1 : 0);
    }
    double[] contrast = Objects.requireNonNull(contrasts.get(part.variable()))[part.index()];
    return Vectors.of(levels.length, i -> contrast[levels[i]]);
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    Vectors.multiplyInto(a, b, product);
    return product;
  }
}
