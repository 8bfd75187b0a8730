package io.driftbound.benchmark.hard.internal;

import io.driftbound.benchmark.coverage.internal.Chance;
import java.util.ArrayList;
import java.util.List;

/** What a survey must show. Its failures are given in words, so it passes if there are none. */
final class Gate {
  /** The share of the reliable runs that may miss. */
  private static final double MISSES = 0.01;

  /** The share of all the runs that may give up. */
  private static final double GIVE_UPS = 0.05;

  /** The chance that {@link #beyondChance} raises an alarm if both rates are just those. */
  private static final double FALSE_ALARM = 0.001;

  private interface Rule {
    boolean isBroken(int count, int runs, double rate);
  }

  private Gate() {}

  /** The plain rule, for thousands of runs. */
  static List<String> failures(List<Outcome> outcomes) {
    return check(outcomes, (count, runs, rate) -> count > rate * runs);
  }

  /** The rule for a few dozen runs: each count must be one that its rate could explain. */
  static List<String> beyondChance(List<Outcome> outcomes) {
    return check(
        outcomes, (count, runs, rate) -> Chance.ofAtLeast(count, runs, rate) < FALSE_ALARM / 2);
  }

  private static List<String> check(List<Outcome> outcomes, Rule rule) {
    List<String> failures = new ArrayList<>();
    int reliable = (int) outcomes.stream().filter(Outcome::isReliable).count();
    int misses = Finding.MISS.countIn(outcomes);
    if (rule.isBroken(misses, reliable, MISSES)) {
      failures.add(misses + " of " + reliable + " reliable runs miss, which is over 1%.");
    }
    int giveUps = Finding.GAVE_UP.countIn(outcomes);
    if (rule.isBroken(giveUps, outcomes.size(), GIVE_UPS)) {
      failures.add(giveUps + " of " + outcomes.size() + " runs give up, which is over 5%.");
    }
    int crashes = Finding.CRASH.countIn(outcomes);
    if (crashes > 0) {
      failures.add(crashes + " of " + outcomes.size() + " runs crash.");
    }
    return failures;
  }
}
