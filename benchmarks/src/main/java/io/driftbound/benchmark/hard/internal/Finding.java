package io.driftbound.benchmark.hard.internal;

import java.util.List;

/** Something to be said of a run. Only a reliable one can miss, be off, or be undecided. */
enum Finding {
  /** A bracket or a verdict is false. */
  MISS,
  /** A mean or an sd of the exact posterior is wrong. */
  MOMENTS_OFF,
  /** The certificate is not reliable, or the problem was refused. */
  GAVE_UP,
  /** The second verdict is undecided, though there is an approximation to judge. */
  UNDECIDED,
  /** The posterior has no mode, and so no Laplace approximation. */
  NO_MODE,
  /** The product or the oracle threw an exception that it should not have. */
  CRASH;

  /** How many of the runs have this finding. */
  int countIn(List<Outcome> outcomes) {
    return (int) outcomes.stream().filter(outcome -> outcome.has(this)).count();
  }

  @Override
  public String toString() {
    return name().replace('_', ' ');
  }
}
