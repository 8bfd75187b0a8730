package io.driftbound.benchmark.internal;

import io.driftbound.benchmark.coverage.internal.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * One program's cost beside that of NUTS.
 *
 * @param sampler ours, in words
 * @param reliable whether there is a certificate that passed its checks
 * @param gradients ours, or NaN if there is no certificate, as are the seconds
 */
record StanCost(
    String program,
    String sampler,
    boolean reliable,
    double gradients,
    double seconds,
    Nuts.Work nuts,
    double nutsSeconds) {
  private static final Set<String> HIERARCHIES =
      Set.of("eight_schools_centered", "surgical", "rats", "radon_centered", "irt_2pl", "lsat");

  private static final String HEADER =
      "| Program | Sampler | Gradients | NUTS's | Ratio | Seconds | NUTS's | Ratio | NUTS's"
          + " microseconds a gradient |";

  /** The table, and the ratios over any hierarchies in it. Each ratio is ours over NUTS's. */
  static List<String> lines(List<StanCost> costs) {
    List<String> lines =
        new ArrayList<>(Markdown.framed(HEADER, costs.stream().map(StanCost::row)));
    List<StanCost> hierarchies =
        costs.stream().filter(cost -> HIERARCHIES.contains(cost.program)).toList();
    if (!hierarchies.isEmpty()) {
      lines.add(
          "Over "
              + hierarchies.size()
              + " of the "
              + HIERARCHIES.size()
              + " hierarchies, the ratio of gradients has "
              + spread(hierarchies, StanCost::gradientRatio)
              + ", and that of seconds "
              + spread(hierarchies, StanCost::timeRatio)
              + ".");
    }
    return lines;
  }

  private static String spread(List<StanCost> costs, ToDoubleFunction<StanCost> ratio) {
    double[] sorted = costs.stream().mapToDouble(ratio).sorted().toArray();
    int last = sorted.length - 1;
    return "a median of "
        + Markdown.number((sorted[last / 2] + sorted[sorted.length / 2]) / 2)
        + " and a largest of "
        + Markdown.number(sorted[last]);
  }

  /** A run that gave up saved nothing, however soon it stopped. */
  private double gradientRatio() {
    return reliable ? gradients / nuts.gradients() : Double.POSITIVE_INFINITY;
  }

  private double timeRatio() {
    return reliable ? seconds / nutsSeconds : Double.POSITIVE_INFINITY;
  }

  private String row() {
    return Markdown.cells(
        "`" + program + "`",
        sampler,
        Markdown.whole(gradients),
        Markdown.whole((double) nuts.gradients()),
        Markdown.number(gradientRatio()),
        Markdown.number(seconds),
        Markdown.number(nutsSeconds),
        Markdown.number(timeRatio()),
        Markdown.number(1e6 * nuts.seconds() / nuts.gradients()));
  }
}
