package io.driftbound.pdmp;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Definite;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.MarkovProcess;
import io.driftbound.process.VectorField;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Gaussian;
import java.util.function.BiFunction;

/**
 * Randomised Hamiltonian Monte Carlo: x′ = M⁻¹p and p′ = the force, while at a constant rate the
 * momentum is replaced by a draw from N(0, M). There is no Metropolis test.
 */
public final class RandomisedHmc implements MarkovProcess<RandomisedHmc.State> {
  private final BiFunction<State, Double, State> flow;
  private final Matrix massRoot;
  private final double refresh;
  private final String method;

  /** A position and a momentum. */
  public record State(double[] position, double[] momentum) {}

  private RandomisedHmc(
      BiFunction<State, Double, State> flow, Spectrum mass, double refresh, String method) {
    this.flow = flow;
    this.massRoot = mass.map(Math::sqrt);
    this.refresh = Require.positive("refresh", refresh);
    this.method = method;
  }

  /** The process on a Gaussian, whose flow turns each normal mode at its own frequency. */
  public static RandomisedHmc exact(
      Gaussian target, Matrix mass, double refresh, LinearAlgebra algebra) {
    Spectrum masses = Definite.spectrum("mass", mass, target.dimension(), algebra);
    Matrix shrink = masses.map(m -> 1 / Math.sqrt(m));
    Spectrum modes = algebra.spectrum(shrink.times(target.precision()).times(shrink).symmetrised());
    Matrix toPosition = shrink.times(modes.vectors());
    Matrix toMomentum = masses.map(Math::sqrt).times(modes.vectors());
    double[] mean = target.mean();
    BiFunction<State, Double, State> flow =
        (state, time) -> {
          double[] q = toMomentum.transposeTimes(Vectors.minus(state.position(), mean));
          double[] v = toPosition.transposeTimes(state.momentum());
          for (int j = 0; j < q.length; j++) {
            double frequency = Math.sqrt(modes.values()[j]);
            double cos = Math.cos(frequency * time);
            double sin = Math.sin(frequency * time);
            double turned = q[j] * cos + v[j] * sin / frequency;
            v[j] = v[j] * cos - q[j] * sin * frequency;
            q[j] = turned;
          }
          return new State(Vectors.plus(mean, toPosition.times(q)), toMomentum.times(v));
        };
    return new RandomisedHmc(flow, masses, refresh, "the exact flow, with no discretisation");
  }

  /** The process under any force, by leapfrog steps, whose bias is of the order of step². */
  public static RandomisedHmc leapfrog(
      VectorField force, Matrix mass, double refresh, double step, LinearAlgebra algebra) {
    Require.positive("The step", step);
    Spectrum masses = Definite.spectrum("mass", mass, mass.rows(), algebra);
    Matrix inverse = masses.map(m -> 1 / m);
    BiFunction<State, Double, State> flow =
        (state, time) -> {
          long leaps = (long) Math.ceil(time / step);
          double[] x = state.position();
          double[] p = state.momentum();
          for (long leap = 0; leap < leaps; leap++) {
            x = Vectors.plus(x, time / leaps / 2, inverse.times(p));
            p = Vectors.plus(p, time / leaps, force.at(x));
            x = Vectors.plus(x, time / leaps / 2, inverse.times(p));
          }
          if (!Double.isFinite(Vectors.sum(x))) {
            throw new InputException(
                "The leapfrog path diverged or left the set where the force is defined. Its step is"
                    + " too long for this force.");
          }
          return new State(x, p);
        };
    return new RandomisedHmc(
        flow, masses, refresh, "leapfrog steps of at most " + Words.roundedUp(step, 2));
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public State init(double[] position, RandomStream random) {
    int d = massRoot.rows();
    Require.that(position.length == d, "A point's length", "" + d, position.length);
    return new State(position.clone(), massRoot.times(random.normals(d)));
  }

  @Override
  public State advance(State state, double duration, RandomStream random) {
    State current = state;
    double left = Require.nonNegative("The duration", duration);
    double wait = random.exponential() / refresh;
    while (wait < left) {
      current = init(flow.apply(current, wait).position(), random);
      left -= wait;
      wait = random.exponential() / refresh;
    }
    return flow.apply(current, left);
  }

  @Override
  public double[] position(State state) {
    return state.position().clone();
  }
}
