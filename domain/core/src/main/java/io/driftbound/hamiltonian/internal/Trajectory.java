package io.driftbound.hamiltonian.internal;

/** One copy's way through one transition. */
final class Trajectory {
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
  private Phase before;
  private boolean diverged;
  private int splits;
  private int deepest;

  Trajectory(Phase start, double step) {
    this.start = start;
    this.step = step;
    this.end = start;
    this.before = start;
  }

  double step() {
    return step;
  }

  Phase end() {
    return end;
  }

  /** Whether its energy has run away, even with the shortest steps. */
  boolean hasDiverged() {
    return diverged;
  }

  void advance(Phase to, int halvings) {
    before = end;
    end = to;
    splits += halvings > 0 ? 1 : 0;
    deepest = Math.max(deepest, halvings);
  }

  /** Takes back the last step, and turns round in its place. */
  void turnBack() {
    end = before.reversed();
  }

  void diverge() {
    diverged = true;
  }

  /** Metropolis's test, by a uniform number. */
  Result tested(double uniform) {
    double acceptance = diverged ? 0 : Math.exp(Math.min(0, start.energy() - end.energy()));
    Phase kept = uniform < acceptance ? end : start;
    return new Result(
        kept.position(), kept.logDensity(), kept.gradient(), acceptance, splits, deepest, diverged);
  }
}
