package io.driftbound.pdmp;

import io.driftbound.failure.internal.Require;
import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;

/**
 * Simulates a piecewise deterministic process by thinning, with no discretisation.
 *
 * @param horizon the longest time for which one ceiling on the rates is used
 */
public record PdmpSimulator(Pdmp process, double horizon)
    implements MarkovProcess<PdmpSimulator.State> {
  /** A position and a mode. */
  public record State(double[] position, int mode) {}

  /** Refuses a horizon in which no time passes. */
  public PdmpSimulator {
    Require.positive("The horizon", horizon);
  }

  @Override
  public String method() {
    return "thinning, with no discretisation";
  }

  @Override
  public State init(double[] position, RandomStream random) {
    return new State(position.clone(), (int) random.below(process.modes()));
  }

  @Override
  public State advance(State state, double duration, RandomStream random) {
    double[] x = state.position();
    int mode = state.mode();
    double left = Require.nonNegative("The duration", duration);
    while (left > 0) {
      double span = Math.min(left, horizon);
      double ceiling = Require.nonNegative("A rate's ceiling", process.rateCeiling(x, mode, span));
      double wait = random.exponential() / ceiling;
      x = process.flow(x, mode, Math.min(wait, span));
      left -= Math.min(wait, span);
      int proposed = destination(x, mode, ceiling, random);
      mode = wait < span ? proposed : mode;
    }
    return new State(x, mode);
  }

  @Override
  public double[] position(State state) {
    return state.position().clone();
  }

  /** The mode after a proposed jump, which is the same one if the proposal is thinned out. */
  private int destination(double[] x, int mode, double ceiling, RandomStream random) {
    double mark = ceiling * random.uniform();
    double total = 0;
    int chosen = mode;
    for (int to = 0; to < process.modes(); to++) {
      double rate = to == mode ? 0 : Require.nonNegative("A jump rate", process.rate(x, mode, to));
      chosen = mark >= total && mark < total + rate ? to : chosen;
      total += rate;
    }
    Thinning.requireUnder(total, ceiling, ceiling);
    return chosen;
  }
}
