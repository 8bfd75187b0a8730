package io.driftbound.pdmp;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.internal.CanonicalRates;
import io.driftbound.process.VectorField;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Gaussian;

/** The rates λᵢ(x, θ) at which a zig-zag flips each coordinate of its velocity. */
public interface SwitchingRates {
  /** The rates at one position, for any velocity. */
  interface Local {
    /** λᵢ(x, θ), or a random rate with that mean. */
    double rate(int coordinate, double[] velocity, RandomStream random);

    /** A bound on every rate along the line that leaves here with this velocity. */
    Ceiling ceiling(double[] velocity);
  }

  /** λᵢ(x + tθ, θ) ≤ (interceptᵢ + slopeᵢ t)⁺ for t up to the horizon, which may be infinite. */
  record Ceiling(double[] intercepts, double[] slopes, double horizon) {}

  /** The rates at a position, which is never changed afterwards. */
  Local at(double[] x);

  /** Whether each rate equals its ceiling, so that events come by inversion with no thinning. */
  default boolean invertible() {
    return false;
  }

  /** The canonical rates (−θᵢ ∂ᵢ log π)⁺ of a Gaussian, which are linear along every line. */
  static SwitchingRates of(Gaussian target) {
    return new CanonicalRates(target::gradient, v -> times(v, target.precision().times(v)), true);
  }

  /** The canonical rates (−θᵢ bᵢ)⁺ of an exact or approximate drift with a Lipschitz constant. */
  static SwitchingRates of(VectorField drift, double lipschitz) {
    Require.positive("The Lipschitz constant", lipschitz);
    return new CanonicalRates(
        drift, v -> Vectors.of(v.length, i -> lipschitz * Math.sqrt(v.length)), false);
  }

  private static double[] times(double[] left, double[] right) {
    return Vectors.of(left.length, i -> left[i] * right[i]);
  }
}
