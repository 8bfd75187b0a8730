package io.driftbound.hamiltonian.internal;

import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;

/**
 * A reversible, volume-preserving step of Hamilton's equations: half a kick, a free motion, and
 * half a kick.
 */
public enum Integrator {
  /** Moves in a straight line, and kicks with the whole gradient. */
  LEAPFROG(0) {
    @Override
    void move(double[] position, double[] momentum, double time, double[] end) {
      for (int j = 0; j < end.length; j++) {
        end[j] = position[j] + time * momentum[j];
      }
    }
  },

  /**
   * Rotates (z, p) as N(0, I) would, exactly, and kicks with the drift error r = ∇log π + z alone.
   * Its error vanishes with r.
   */
  ROTATION(1) {
    @Override
    void move(double[] position, double[] momentum, double time, double[] end) {
      double cosine = Math.cos(time);
      double sine = Math.sin(time);
      for (int j = 0; j < end.length; j++) {
        double z = position[j];
        double p = momentum[j];
        end[j] = cosine * z + sine * p;
        momentum[j] = cosine * p - sine * z;
      }
    }
  };

  /** The pull towards the origin that the free motion has, and so the kicks leave out. */
  private final double spring;

  Integrator(double spring) {
    this.spring = spring;
  }

  /** Moves freely for a time, which changes the momentum and leaves the position at an end. */
  abstract void move(double[] position, double[] momentum, double time, double[] end);

  /** Writes a phase's momentum after the force has acted for a time. */
  private void kick(Phase phase, double time, double[] into) {
    double[] momentum = phase.momentum();
    double[] gradient = phase.gradient();
    double[] position = phase.position();
    double pull = spring * time;
    for (int j = 0; j < into.length; j++) {
      into[j] = momentum[j] + time * gradient[j] + pull * position[j];
    }
  }

  /** One step of each copy, for its own time, with all their gradients in one batch. */
  List<Phase> step(Target target, List<Phase> from, double[] times) {
    double[][] positions = new double[from.size()][target.dimension()];
    double[][] momenta = new double[from.size()][target.dimension()];
    for (int c = 0; c < positions.length; c++) {
      kick(from.get(c), times[c] / 2, momenta[c]);
      move(from.get(c).position(), momenta[c], times[c], positions[c]);
    }
    Target.Evaluation found = target.evaluate(positions);
    List<Phase> ends = new ArrayList<>();
    for (int c = 0; c < positions.length; c++) {
      Phase end =
          new Phase(positions[c], momenta[c], found.logDensities()[c], found.gradients()[c]);
      kick(end, times[c] / 2, momenta[c]);
      ends.add(end);
    }
    return ends;
  }
}
