package io.driftbound.pdmp;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;

/**
 * The zig-zag process: x moves at a velocity θ in {−1, 1}ᵈ, whose coordinates flip at random. It is
 * simulated with no discretisation. A rate found above its ceiling raises an {@link
 * InputException}.
 *
 * @param refresh a rate γ added to every λᵢ, which leaves the stationary law as it is
 */
public record ZigZag(SwitchingRates rates, double refresh) implements MarkovProcess<ZigZag.State> {
  /** A position and a velocity. */
  public record State(double[] position, double[] velocity) {}

  /** The first clock to ring, or no coordinate if the wait ends before any does. */
  private record Proposal(int coordinate, double delay, boolean refreshing) {
    static final int NONE = -1;
  }

  /** Refuses a negative rate. */
  public ZigZag {
    Require.nonNegative("refresh", refresh);
  }

  @Override
  public String method() {
    return (rates.invertible() ? "inversion" : "thinning") + ", with no discretisation";
  }

  @Override
  public State init(double[] position, RandomStream random) {
    return new State(
        position.clone(), Vectors.of(position.length, i -> random.uniform() < 0.5 ? -1 : 1));
  }

  @Override
  public State advance(State state, double duration, RandomStream random) {
    double[] x = state.position();
    double[] velocity = state.velocity().clone();
    SwitchingRates.Local local = rates.at(x);
    double left = Require.nonNegative("The duration", duration);
    while (left > 0) {
      SwitchingRates.Ceiling ceiling = local.ceiling(velocity);
      Proposal next = propose(ceiling, left, random);
      x = Vectors.plus(x, next.delay(), velocity);
      left -= next.delay();
      local = rates.at(x);
      int i = next.coordinate();
      if (i == Proposal.NONE) {
        // A ceiling of 0 proposes nothing, so the rates are also checked where a line ends.
        for (int j = 0; j < x.length; j++) {
          accepts(local.rate(j, velocity, random), ceiling, j, next.delay(), random);
        }
      } else if (next.refreshing()
          || accepts(local.rate(i, velocity, random), ceiling, i, next.delay(), random)) {
        velocity[i] = -velocity[i];
      }
    }
    return new State(x, velocity);
  }

  @Override
  public double[] position(State state) {
    return state.position().clone();
  }

  private Proposal propose(SwitchingRates.Ceiling ceiling, double left, RandomStream random) {
    int d = ceiling.slopes().length;
    Require.that(ceiling.horizon() > 0, "A ceiling's horizon", "positive", ceiling.horizon());
    Proposal first = new Proposal(Proposal.NONE, Math.min(left, ceiling.horizon()), false);
    for (int i = 0; i < d; i++) {
      double intercept = ceiling.intercepts()[i];
      double slope = ceiling.slopes()[i];
      Require.that(
          Double.isFinite(intercept * intercept + slope), "A rate's ceiling", "finite", intercept);
      double delay = Thinning.arrival(intercept, slope, random.exponential());
      first = delay < first.delay() ? new Proposal(i, delay, false) : first;
    }
    double delay = refresh > 0 ? random.exponential() / (d * refresh) : Double.POSITIVE_INFINITY;
    return delay < first.delay() ? new Proposal((int) random.below(d), delay, true) : first;
  }

  private boolean accepts(
      double rate, SwitchingRates.Ceiling ceiling, int i, double delay, RandomStream random) {
    if (rates.invertible()) {
      return true;
    }
    double start = ceiling.intercepts()[i];
    double growth = ceiling.slopes()[i] * delay;
    double bound = Math.max(0, start + growth);
    Thinning.requireUnder(rate, bound, Math.abs(start) + Math.abs(growth));
    return random.uniform() * bound < rate;
  }
}
