package io.driftbound.benchmark.oracle.internal;

/**
 * The steps of a Langevin chain that starts at the mode.
 *
 * @param preconditioned whether it runs in whitened coordinates, and not on the coefficients
 */
public record Steps(int count, double first, double decay, boolean preconditioned) {
  /** The size of a step, counted from 1. */
  double size(int step) {
    return first * Math.pow(step, -decay);
  }

  /** The same steps in the units of an axis. */
  Steps on(Axis axis) {
    return preconditioned ? this : new Steps(count, first / (axis.sd() * axis.sd()), decay, true);
  }
}
