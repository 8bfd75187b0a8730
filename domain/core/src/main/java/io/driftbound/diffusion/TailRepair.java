package io.driftbound.diffusion;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.LogDensity;

/**
 * Turns an approximation with drift error ε/2 into one with error ε that is {@link
 * Integrability.Inward} beyond R, and unchanged within R/2. The density is multiplied by exp(ψ):
 *
 * <pre>ψ = −(ε/2) [(R/2)(s³ − s⁴/2) + (‖x‖ − R)⁺],    s = clip(2‖x‖/R − 1, 0, 1).</pre>
 */
public record TailRepair(double radius, double epsilon) {
  /** Refuses impossible constants. */
  public TailRepair {
    Require.positive("R", radius);
    Require.nonNegative("epsilon", epsilon);
  }

  /** ψ(x). */
  public double exponent(double[] x) {
    double distance = Vectors.norm(x);
    double s = ramp(distance);
    return -epsilon / 2 * (radius / 2 * s * s * s * (1 - s / 2) + Math.max(0, distance - radius));
  }

  /** ∇ψ(x), which is added to the drift. */
  public double[] drift(double[] x) {
    double distance = Vectors.norm(x);
    double s = ramp(distance);
    return Vectors.scaled(s == 0 ? 0 : -epsilon / 2 * s * s * (3 - 2 * s) / distance, x);
  }

  /** The repaired density. */
  public LogDensity applyTo(LogDensity approximate) {
    return new LogDensity() {
      @Override
      public int dimension() {
        return approximate.dimension();
      }

      @Override
      public double logDensity(double[] x) {
        return approximate.logDensity(x) + exponent(x);
      }

      @Override
      public double[] gradient(double[] x) {
        return Vectors.plus(approximate.gradient(x), drift(x));
      }
    };
  }

  private double ramp(double distance) {
    return Math.max(0, Math.min(1, 2 * distance / radius - 1));
  }
}
