package io.driftbound.hamiltonian.internal;

/** One copy's way through one transition. */
final class Trajectory {
  /** How it has gone so far. */
  enum Fate {
    GOING,
    /** Its energy ran away, even with the shortest steps. */
    DIVERGED,
    /** A step back would be split less finely than the step forward was, so it must be refused. */
    IRREVERSIBLE
  }

  private final Phase start;
  private final double step;
  private Phase end;
  private Fate fate = Fate.GOING;
  private int splits;

  Trajectory(Phase start, double step) {
    this.start = start;
    this.step = step;
    this.end = start;
  }

  Phase start() {
    return start;
  }

  double step() {
    return step;
  }

  Phase end() {
    return end;
  }

  Fate fate() {
    return fate;
  }

  /** How many of its steps had to be split. */
  int splits() {
    return splits;
  }

  void advance(Phase to, boolean split) {
    end = to;
    splits += split ? 1 : 0;
  }

  void stop(Fate why) {
    fate = why;
  }

  /** The probability with which Metropolis's test accepts its end. */
  double acceptance() {
    return fate == Fate.GOING ? Math.exp(Math.min(0, start.energy() - end.energy())) : 0;
  }
}
