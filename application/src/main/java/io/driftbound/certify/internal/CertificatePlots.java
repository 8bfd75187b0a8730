package io.driftbound.certify.internal;

import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.CredibleIntervals;
import io.driftbound.certificate.Distances;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.DensityCurve;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.report.Block;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A certificate's pictures. They are built for every format, so none may cost more than a glance at
 * the draws.
 */
final class CertificatePlots {
  private static final int MOST_RANGES = 30;

  /** A bound so many times the rest would squeeze them to a point, and is left to the table. */
  private static final double OFF_THE_SCALE = 8;

  private static final Block.Axis SDS = new Block.Axis("posterior sds", false);

  private CertificatePlots() {}

  /** The brackets against the tolerance. */
  static List<Block> bracket(Findings findings) {
    Distances distances = findings.whitened();
    double scale = Math.max(findings.tolerance(), distances.w1().upper().orInfinity());
    List<Block.Range> ranges = new ArrayList<>();
    BiConsumer<String, Bracket> add =
        (name, bracket) ->
            Stream.of(bracket.estimated(), bracket.proved())
                .flatMap(bound -> bound.known().stream())
                .filter(bound -> bound.value() <= OFF_THE_SCALE * scale)
                .forEach(
                    bound ->
                        ranges.add(
                            new Block.Range(
                                name + ", " + bound.basis().label(),
                                bracket.lower().orElse(0),
                                bound.value())));
    add.accept("W1", distances.w1());
    add.accept("W2", distances.w2());
    if (ranges.isEmpty()) {
      distances
          .w1()
          .lower()
          .ifPresent(lower -> ranges.add(new Block.Range("W1, at least", lower, lower)));
    }
    add.accept("W1 of the worst parameter", findings.marginals().w1());
    return ranges("Distance from the exact posterior", ranges, findings);
  }

  /** Each coefficient's error, or the worst ones' if there are many. */
  static List<Block> coefficients(Findings findings) {
    ParameterTable table = findings.assessment().table();
    List<Coefficient> all = findings.coefficients();
    Set<String> worst =
        table
            .worstFirst()
            .limit(MOST_RANGES)
            .map(one -> one.coefficient().name())
            .collect(Collectors.toSet());
    List<Block.Range> ranges =
        all.stream()
            .filter(one -> worst.contains(one.name()) && table.atMost(one).known().isPresent())
            .map(
                one ->
                    new Block.Range(
                        one.name(), one.w1().lower().orElse(0), table.atMost(one).orInfinity()))
            .toList();
    return ranges(
        all.size() > MOST_RANGES
            ? "W1 of the " + MOST_RANGES + " worst coefficients"
            : "W1 of each coefficient",
        ranges,
        findings);
  }

  /** The worst marginals over the exact ones. */
  static List<Block> marginals(Findings findings) {
    return findings
        .assessment()
        .table()
        .worstFirst()
        .filter(one -> one.exact().isPresent() && one.approximate().isPresent())
        .limit(ParameterTable.MOST_PLOTTED)
        .<Block>map(
            one ->
                new Block.Plot(
                    one.coefficient().name(),
                    new Block.Axis("value", false),
                    new Block.Axis("density", false),
                    List.of(
                        curve("exact posterior", 0, Block.Stroke.SOLID, one.exact().orElseThrow()),
                        curve(
                            "approximation",
                            1,
                            Block.Stroke.DASHED,
                            one.approximate().orElseThrow()))))
        .toList();
  }

  /** The exact intervals of each kind of effect in order, or the lowest and highest of many. */
  static List<Block> effects(Findings findings) {
    Map<String, Block.Range> ranges = new HashMap<>();
    for (CredibleIntervals one : findings.intervals()) {
      one.exact()
          .ifPresent(
              ends -> ranges.put(one.name(), new Block.Range(one.name(), ends.low(), ends.high())));
    }
    List<Block> plots = new ArrayList<>();
    findings
        .subject()
        .regression()
        .map(Subject.Regression::effects)
        .orElse(Map.of())
        .forEach(
            (title, names) -> {
              List<Block.Range> all =
                  names.stream()
                      .flatMap(name -> Stream.ofNullable(ranges.get(name)))
                      .sorted(Comparator.comparingDouble(range -> range.from() + range.to()))
                      .toList();
              List<Block.Range> shown =
                  IntStream.range(0, all.size())
                      .filter(i -> i < MOST_RANGES || i >= all.size() - MOST_RANGES)
                      .mapToObj(all::get)
                      .toList();
              if (!shown.isEmpty()) {
                plots.add(
                    new Block.Ranges(
                        "Effects: "
                            + title
                            + (shown.size() < all.size()
                                ? ", the lowest and highest " + MOST_RANGES
                                : ""),
                        new Block.Axis("exact central interval", false),
                        shown,
                        "no effect",
                        0));
              }
            });
    return plots;
  }

  private static Block.Series curve(String name, int group, Block.Stroke stroke, DensityCurve law) {
    double[] densities = law.densities();
    int[] finite =
        IntStream.range(0, densities.length).filter(i -> Double.isFinite(densities[i])).toArray();
    return new Block.Series(
        name,
        group,
        stroke,
        Vectors.of(finite.length, i -> law.quantiles()[finite[i]]),
        Vectors.of(finite.length, i -> densities[finite[i]]));
  }

  private static List<Block> ranges(String title, List<Block.Range> ranges, Findings findings) {
    return ranges.isEmpty()
        ? List.of()
        : List.of(new Block.Ranges(title, SDS, ranges, "tolerance", findings.tolerance()));
  }
}
