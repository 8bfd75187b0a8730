package io.driftbound.standard.draws.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that number a file's chains, their steps, or just its rows.
 *
 * @param columns their names
 */
record Counters(List<String> columns) {
  /** Those of posterior, CmdStanPy, ArviZ, Turing, coda and emcee, in lower case. */
  private static final Set<String> CHAINS =
      Set.of(".chain", "chain__", "chain", "chains", "chain_id", "walker");

  /** A count within each chain comes before one that may run through them all. */
  private static final List<String> STEPS =
      List.of(
          ".iteration",
          "iter__",
          "iteration",
          "iterations",
          "iter",
          "step",
          "draw",
          ".draw",
          "draw__");

  private static final Pattern ROWS = Pattern.compile("Unnamed: \\d+(\\.\\d+)*|X|\\.\\.\\.1|index");

  private static final Set<String> USUAL_FOR_DATA = Set.of("X", "index");
  private static final int ROWS_TO_TELL_A_COUNT = 12;

  /** Whether a column may be one, going by its name. */
  static boolean mayBeOne(String name) {
    return isChain(name) || STEPS.contains(lower(name)) || ROWS.matcher(name).matches();
  }

  /** Whether a column may be one, but has a name that a parameter could have too. */
  static boolean isInDoubt(String name) {
    return mayBeOne(name) && !name.startsWith(".") && !name.endsWith("__");
  }

  private static boolean isChain(String name) {
    return CHAINS.contains(lower(name));
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Those among some columns. One whose name leaves it in doubt must also count as one does. */
  static Counters among(List<String> names, List<Row> rows) {
    boolean others = !names.stream().allMatch(Counters::mayBeOne);
    List<String> whole =
        names.stream()
            .filter(Counters::mayBeOne)
            .filter(name -> !isInDoubt(name) || (others && isWhole(name, rows)))
            .toList();
    List<String> chains = whole.stream().filter(Counters::isChain).toList();
    return new Counters(
        whole.stream()
            .filter(name -> !isInDoubt(name) || isChain(name) || counts(name, chains, rows))
            .toList());
  }

  private static boolean isWhole(String name, List<Row> rows) {
    return rows.stream().noneMatch(row -> Math.abs(row.number(name) % 1) > 0);
  }

  /** Whether no chain has a value twice, or else the values only fall to start again. */
  private static boolean counts(String name, List<String> chains, List<Row> rows) {
    double[] values = rows.stream().mapToDouble(row -> row.number(name)).toArray();
    if (USUAL_FOR_DATA.contains(name)) {
      return values.length >= ROWS_TO_TELL_A_COUNT
          && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }
    List<String> key = Stream.concat(chains.stream(), Stream.of(name)).toList();
    return ROWS.matcher(name).matches()
        || IntStream.range(1, values.length)
            .allMatch(i -> values[i] >= values[i - 1] || values[i] == values[0])
        || rows.stream().map(row -> key.stream().map(row::value).toList()).distinct().count()
            == rows.size();
  }

  /** Whether a column puts the rows in more than one chain. */
  boolean namesSeveralChains(List<Row> rows) {
    return columns.stream()
        .filter(Counters::isChain)
        .anyMatch(name -> rows.stream().map(row -> row.value(name)).distinct().count() > 1);
  }

  /**
   * The rows chain after chain, each in the order of its steps. Where no column names the chains,
   * the nth row with each step is taken to be of the nth chain.
   */
  List<Row> inOrder(List<Row> rows) {
    List<String> chains = columns.stream().filter(Counters::isChain).toList();
    Optional<String> step =
        columns.stream()
            .filter(name -> STEPS.contains(lower(name)))
            .min(Comparator.comparingInt(name -> STEPS.indexOf(lower(name))));
    Map<Object, Integer> seen = new HashMap<>();
    Map<Object, List<Row>> byChain = new LinkedHashMap<>();
    for (Row row : rows) {
      Object chain =
          chains.isEmpty() && step.isPresent()
              ? seen.merge(row.value(step.get()), 1, Integer::sum)
              : chains.stream().map(row::value).toList();
      byChain.computeIfAbsent(chain, key -> new ArrayList<>()).add(row);
    }
    Comparator<Row> bySteps = Comparator.comparingDouble(row -> step.map(row::number).orElse(0.0));
    return byChain.values().stream()
        .sorted(
            Comparator.comparingDouble(
                chain -> chains.isEmpty() ? 0 : chain.get(0).number(chains.get(0))))
        .flatMap(chain -> chain.stream().sorted(bySteps))
        .toList();
  }
}
