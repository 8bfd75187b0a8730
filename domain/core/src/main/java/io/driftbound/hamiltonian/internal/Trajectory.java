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

  /**
   * Where the copy is afterwards.
   *
   * @param acceptance the probability with which its end was accepted
   * @param splits how many of its steps had to be split
   * @param deepest the most times that one was halved
   */
  record Result(
      double[] position,
      double logDensity,
      double[] gradient,
      double acceptance,
      int splits,
      int deepest,
      boolean diverged) {}

  private final Phase start;
  private final double step;
  private Phase end;
  private Fate fate = Fate.GOING;
  private int splits;
  private int deepest;

  Trajectory(Phase start, double step) {
    this.start = start;
    this.step = step;
    this.end = start;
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

  void advance(Phase to, int halvings) {
    end = to;
    splits += halvings > 0 ? 1 : 0;
    deepest = Math.max(deepest, halvings);
  }

  void stop(Fate why) {
    fate = why;
  }

  /** Metropolis's test, by a uniform number. */
  Result tested(double uniform) {
    double acceptance =
        fate == Fate.GOING ? Math.exp(Math.min(0, start.energy() - end.energy())) : 0;
    Phase kept = uniform < acceptance ? end : start;
    return new Result(
        kept.position(),
        kept.logDensity(),
        kept.gradient(),
        acceptance,
        splits,
        deepest,
        fate == Fate.DIVERGED);
  }
}
