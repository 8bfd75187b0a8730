package io.driftbound.benchmark.hard.internal;

import static io.driftbound.benchmark.coverage.internal.Markdown.whole;

import io.driftbound.benchmark.coverage.internal.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** A survey's results as Markdown. */
final class Summary {
  private static final String COLUMNS =
      " | Runs | Misses | Moments off | Gave up | Undecided | No mode | Evaluations: median |"
          + " Largest | Seconds |";

  private Summary() {}

  static List<String> lines(List<Outcome> outcomes) {
    List<String> lines = new ArrayList<>(table("Family", outcomes, Problem::family));
    lines.addAll(table("Approximation", outcomes, Problem::method));
    outcomes.forEach(outcome -> lines.addAll(outcome.trouble()));
    return lines;
  }

  private static <K extends Comparable<K>> List<String> table(
      String heading, List<Outcome> outcomes, Function<Problem, K> key) {
    Map<K, List<Outcome>> groups =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(
                    key.compose(Outcome::problem), TreeMap::new, Collectors.toList()));
    return Markdown.framed(
        "| " + heading + COLUMNS,
        Stream.concat(
            groups.entrySet().stream()
                .map(group -> row(group.getKey().toString(), group.getValue())),
            Stream.of(row("all", outcomes))));
  }

  private static String row(String name, List<Outcome> outcomes) {
    double[] evaluations =
        outcomes.stream()
            .flatMapToLong(outcome -> outcome.evaluations().stream())
            .asDoubleStream()
            .toArray();
    return Markdown.cells(
        name,
        whole(outcomes.size()),
        whole(Finding.MISS.countIn(outcomes)),
        whole(Finding.MOMENTS_OFF.countIn(outcomes)),
        whole(Finding.GAVE_UP.countIn(outcomes)),
        whole(Finding.UNDECIDED.countIn(outcomes)),
        whole(Finding.NO_MODE.countIn(outcomes)),
        whole(StatUtils.percentile(evaluations, 50)),
        whole(StatUtils.max(evaluations)),
        String.format(Locale.ROOT, "%.1f", outcomes.stream().mapToDouble(Outcome::seconds).sum()));
  }
}
