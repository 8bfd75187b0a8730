package io.driftbound.chain;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;

/**
 * The Euler scheme x′ = x + γ b(x) + √(2γ) ξ for a Langevin diffusion. It is ULA, AGULA or SGLD
 * according to its drift b. A step that diverges raises an {@link InputException}.
 *
 * @param radius each step ends by projecting on the ball of this radius about the origin
 */
public record UnadjustedLangevin(Drift drift, StepSizes sizes, Stability stability, double radius)
    implements Chain<UnadjustedLangevin.Walk> {
  /** Positions after so many steps. */
  public record Walk(double[][] positions, long steps) implements Chain.State {}

  /** Refuses a ball with nothing in it. */
  public UnadjustedLangevin {
    Require.that(radius > 0, "The ball's radius", "positive", radius);
  }

  /** The chain on all of ℝᵈ. */
  public UnadjustedLangevin(Drift drift, StepSizes sizes, Stability stability) {
    this(drift, sizes, stability, Double.POSITIVE_INFINITY);
  }

  /** This chain, projected on a ball about the origin. */
  public UnadjustedLangevin projectedOnBall(double ballRadius) {
    return new UnadjustedLangevin(drift, sizes, stability, ballRadius);
  }

  @Override
  public Walk init(double[][] positions) {
    return new Walk(Matrix.copyOf(positions).toArray(), 0);
  }

  @Override
  public Walk step(Walk state, RandomStream random) {
    return step(state, Noise.like(state.positions(), random), random);
  }

  /** A step with the given ξ for each copy, by which chains are run side by side on one noise. */
  public Walk step(Walk state, double[][] noise, RandomStream random) {
    long step = state.steps() + 1;
    double size = sizes.at(step);
    double[][] drifts = drift.at(state.positions(), random);
    double[][] next = new double[drifts.length][];
    for (int c = 0; c < next.length; c++) {
      double[] x = Vectors.plus(state.positions()[c], size, drifts[c]);
      Vectors.addScaled(x, Math.sqrt(2 * size), noise[c]);
      next[c] = project(x);
      if (!stability.holds(next[c])) {
        throw stability.diverged(step, sizes);
      }
    }
    return new Walk(next, step);
  }

  private double[] project(double[] x) {
    double norm = Double.isFinite(radius) ? Vectors.norm(x) : 0;
    return norm > radius ? Vectors.scaled(radius / norm, x) : x;
  }
}
