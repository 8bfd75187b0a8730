package io.driftbound.certify.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.report.Block;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A certificate's pictures. They are built for every format, so none may cost more than a glance at
 * the draws.
 */
final class CertificatePlots {
  private static final int MOST_RANGES = 30;
  private static final int MOST_MARGINALS = 3;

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
    return ranges("Distance from the exact posterior", ranges, findings);
  }

  /** Each coefficient's error, or the worst ones' if there are many. */
  static List<Block> coefficients(Findings findings) {
    List<Coefficient> all = findings.coefficients();
    List<Block.Range> ranges =
        worstFirst(all)
            .limit(MOST_RANGES)
            .sorted()
            .map(all::get)
            .filter(one -> one.w1().upper().known().isPresent())
            .map(
                one ->
                    new Block.Range(
                        one.name(), one.w1().lower().orElse(0), one.w1().upper().orInfinity()))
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
    List<Coefficient> all = findings.coefficients();
    return findings.assessment().posterior().stream()
        .flatMap(
            posterior ->
                worstFirst(all)
                    .limit(MOST_MARGINALS)
                    .<Block>map(
                        j ->
                            findings.assessment().shapes().plot(j, all.get(j), posterior.sample())))
        .toList();
  }

  /** The coefficients' places, by their lower bounds and then their upper ones. */
  static Stream<Integer> worstFirst(List<Coefficient> all) {
    return IntStream.range(0, all.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble((Integer j) -> -all.get(j).w1().lower().orElse(0))
                .thenComparingDouble(j -> -all.get(j).w1().upper().orInfinity()));
  }

  private static List<Block> ranges(String title, List<Block.Range> ranges, Findings findings) {
    return ranges.isEmpty()
        ? List.of()
        : List.of(new Block.Ranges(title, SDS, ranges, "tolerance", findings.tolerance()));
  }
}
