package org.example.underdamped;

import io.driftbound.failure.InputException;
import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;
import java.util.function.DoubleUnaryOperator;

/**
 * Underdamped Langevin dynamics on the line: dX = V dt, dV = (b(X) − γV) dt + √(2γ) dW.
 *
 * @param friction γ
 * @param step the longest step of the BAOAB splitting
 */
record Underdamped(DoubleUnaryOperator force, double friction, double step)
    implements MarkovProcess<Underdamped.State> {
  record State(double x, double velocity) {}

  @Override
  public String method() {
    return "BAOAB steps";
  }

  @Override
  public State init(double[] position, RandomStream random) {
    return new State(position[0], random.normal());
  }

  @Override
  public State advance(State state, double duration, RandomStream random) {
    long steps = (long) Math.ceil(duration / step);
    double h = duration / steps;
    double kept = Math.exp(-friction * h);
    double x = state.x();
    double v = state.velocity();
    for (long done = 0; done < steps; done++) {
      v += h / 2 * force.applyAsDouble(x);
      x += h / 2 * v;
      v = kept * v + Math.sqrt(1 - kept * kept) * random.normal();
      x += h / 2 * v;
      v += h / 2 * force.applyAsDouble(x);
    }
    if (!Double.isFinite(x)) {
      throw new InputException("The path diverged. Give 'step' a smaller value.");
    }
    return new State(x, v);
  }

  @Override
  public double[] position(State state) {
    return new double[] {state.x()};
  }
}
