package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a run must show. Each check gives its failures in words, so a run passes if there are none.
 */
final class Gate {
  /** The share of Monte Carlo ends that may miss. */
  private static final double ALLOWED = 0.01;

  /** The chance that {@link #failures} raises an alarm if each end misses just that often. */
  private static final double FALSE_ALARM = 0.001;

  /** The median of estimated over truth, for the Laplace approximation by default on a line. */
  private static final double LOOSEST_MEDIAN = 1.15;

  private static final double MOST_SKIPPED = 0.05;
  private static final List<End.Side> SAMPLED = List.of(End.Side.ESTIMATED, End.Side.LOWER);

  private Gate() {}

  /** The checks that suit a run of a few hundred problems or more. */
  static List<String> failures(List<Outcome> outcomes) {
    Group all = Group.of(outcomes);
    List<String> failures = new ArrayList<>();
    if (all.score(End.Side.PROVED).misses() > 0) {
      failures.add(all.score(End.Side.PROVED).misses() + " proved bounds are under the truth.");
    }
    if (outcomes.stream()
        .anyMatch(
            one ->
                one instanceof Outcome.Skipped skipped
                    && skipped.cause() == Outcome.Cause.CRASHED)) {
      failures.add("A problem crashed.");
    }
    if (all.size() < (1 - MOST_SKIPPED) * outcomes.size()) {
      failures.add("Only " + all.size() + " of " + outcomes.size() + " problems were judged.");
    }
    failures.addAll(absences(all));
    failures.addAll(excesses(all));
    Group plain =
        all.onALine().withDefaultDraws().where(one -> one.problem().method() == Method.LAPLACE);
    if (plain.score(End.Side.ESTIMATED).median() >= LOOSEST_MEDIAN) {
      failures.add("The estimated bound for one coefficient is too loose.");
    }
    return failures;
  }

  /** The plain rule, with no allowance for chance: at most 1% of either kind of end misses. */
  static List<String> overOnePercent(List<Outcome> outcomes) {
    Group all = Group.of(outcomes);
    return SAMPLED.stream()
        .filter(side -> all.score(side).misses() > ALLOWED * all.score(side).present())
        .map(side -> "Over 1% of the " + side + " ends miss.")
        .toList();
  }

  /** An end that is absent or disowned cannot miss, so enough must be neither. */
  private static List<String> absences(Group all) {
    List<String> failures = new ArrayList<>();
    for (Method method : Method.values()) {
      Group group = all.where(one -> one.problem().method() == method);
      if (group.size() == 0) {
        failures.add("For " + method + ", no problem was judged.");
      }
      for (Figure figure :
          List.of(
              Figure.WHITENED_W1,
              Figure.WHITENED_W2,
              Figure.ORIGINAL_W1,
              Figure.ORIGINAL_W2,
              Figure.FIRST_COEFFICIENT)) {
        // A chain has no proof for Poisson data or under a flat prior, which is about half of them.
        double proved = method == Method.ULA || method == Method.SGLD ? 0.2 : 0.9;
        failures.addAll(scarcity(method, group.only(figure), figure, End.Side.PROVED, proved));
      }
      for (Figure figure : Figure.values()) {
        SAMPLED.forEach(
            side -> failures.addAll(scarcity(method, group.only(figure), figure, side, 0.5)));
      }
    }
    Group many = all.where(one -> one.problem().kind().hasManyRows());
    if (2 * many.where(Outcome.Judged::usedControlVariate).size() <= many.size()) {
      failures.add("The control variate served no more than half of the problems with many rows.");
    }
    return failures;
  }

  private static List<String> scarcity(
      Method method, Group group, Figure figure, End.Side side, double share) {
    long asked = group.members().stream().flatMap(one -> one.on(side)).count();
    int present = group.score(side).present();
    return present >= share * asked
        ? List.of()
        : List.of(
            "For "
                + method
                + ", "
                + figure
                + " has only "
                + present
                + " "
                + side
                + " ends of "
                + asked
                + ".");
  }

  /**
   * Tests each figure in each group against a rate of 1%, so that easy problems cannot hide a kind
   * that fails. One figure's ends are independent between problems, and the tests share the chance
   * of a false alarm.
   */
  private static List<String> excesses(Group all) {
    List<Group> groups =
        Stream.concat(Stream.of(all), all.divisions().values().stream().flatMap(List::stream))
            .toList();
    double level = FALSE_ALARM / (groups.size() * Figure.values().length * SAMPLED.size());
    List<String> failures = new ArrayList<>();
    for (Group group : groups) {
      for (Figure figure : Figure.values()) {
        for (End.Side side : SAMPLED) {
          Score score = group.only(figure).score(side);
          if (Chance.ofAtLeast(score.misses(), score.present(), ALLOWED) < level) {
            failures.add(
                "In '"
                    + group.name()
                    + "', "
                    + score.misses()
                    + " of "
                    + score.present()
                    + " "
                    + side
                    + " ends of "
                    + figure
                    + " miss.");
          }
        }
      }
    }
    return failures;
  }
}
