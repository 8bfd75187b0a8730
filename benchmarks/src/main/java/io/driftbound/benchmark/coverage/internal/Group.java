package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Figure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Judged problems that have something in common. */
record Group(String name, List<Outcome.Judged> members) {
  static Group of(List<Outcome> outcomes) {
    return new Group(
        "all",
        outcomes.stream()
            .filter(Outcome.Judged.class::isInstance)
            .map(Outcome.Judged.class::cast)
            .toList());
  }

  /** Each way of dividing the problems, under its heading. */
  Map<String, List<Group>> divisions() {
    Map<String, List<Group>> divisions = new LinkedHashMap<>();
    divisions.put("Data", by(one -> one.problem().kind()));
    divisions.put("Approximation", by(one -> one.problem().method()));
    divisions.put("Family", by(Outcome.Judged::family));
    divisions.put("Coefficients", by(one -> one.problem().shape()));
    divisions.put("Draws", by(one -> one.problem().draws()));
    divisions.put("Sampler", by(Outcome.Judged::sampler));
    return divisions;
  }

  <K extends Comparable<K>> List<Group> by(Function<Outcome.Judged, K> key) {
    return members.stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(entry -> new Group(entry.getKey().toString(), entry.getValue()))
        .toList();
  }

  Group where(Predicate<Outcome.Judged> test) {
    return new Group(name, members.stream().filter(test).toList());
  }

  /** The problems with one coefficient, and their whitened W1 alone. */
  Group onALine() {
    return where(one -> one.problem().shape() == Shape.LINE).only(Figure.WHITENED_W1);
  }

  Group withDefaultDraws() {
    return where(one -> one.problem().samples().isEmpty());
  }

  /** The same problems, with the ends of one figure alone. */
  Group only(Figure figure) {
    return new Group(
        name,
        members.stream()
            .map(
                one ->
                    new Outcome.Judged(
                        one.problem(),
                        one.family(),
                        one.sampler(),
                        one.reliable(),
                        one.ends().stream().filter(end -> end.figure() == figure).toList()))
            .filter(one -> !one.ends().isEmpty())
            .toList());
  }

  /**
   * The ends that the product stands by: proofs, and the rest where it says that it is reliable.
   */
  Score score(End.Side side) {
    return Score.of(
        members.stream()
            .filter(one -> one.reliable() || side == End.Side.PROVED)
            .flatMap(one -> one.on(side))
            .toList());
  }

  /** The Monte Carlo ends of certificates that say they are not reliable. */
  Score disowned() {
    return Score.of(
        members.stream()
            .filter(one -> !one.reliable())
            .flatMap(one -> one.ends().stream())
            .filter(end -> end.side() != End.Side.PROVED)
            .toList());
  }

  int size() {
    return members.size();
  }
}
