package io.driftbound.hamiltonian.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;

/**
 * A reversible, volume-preserving step of Hamilton's equations: half a kick, a free motion, and
 * half a kick.
 */
public enum Integrator {
  /** Moves in a straight line, and kicks with the whole gradient. */
  LEAPFROG {
    @Override
    double[] kicked(Phase phase, double time) {
      return Vectors.plus(phase.momentum(), time, phase.gradient());
    }

    @Override
    void move(double[] position, double[] momentum, double time) {
      Vectors.addScaled(position, time, momentum);
    }
  },

  /**
   * Rotates (z, p) as N(0, I) would, exactly, and kicks with the drift error r = ∇log π + z alone.
   * Its error vanishes with r.
   */
  ROTATION {
    @Override
    double[] kicked(Phase phase, double time) {
      double[] momentum = LEAPFROG.kicked(phase, time);
      Vectors.addScaled(momentum, time, phase.position());
      return momentum;
    }

    @Override
    void move(double[] position, double[] momentum, double time) {
      double cosine = Math.cos(time);
      double sine = Math.sin(time);
      for (int j = 0; j < position.length; j++) {
        double z = position[j];
        position[j] = cosine * z + sine * momentum[j];
        momentum[j] = cosine * momentum[j] - sine * z;
      }
    }
  };

  /** A new momentum, after the force has acted for a time. */
  abstract double[] kicked(Phase phase, double time);

  /** Moves both arrays freely for a time. */
  abstract void move(double[] position, double[] momentum, double time);

  /** One step of each copy, for its own time, with all their gradients in one batch. */
  List<Phase> step(Target target, List<Phase> from, double[] times) {
    double[][] positions = new double[from.size()][];
    double[][] momenta = new double[from.size()][];
    for (int c = 0; c < positions.length; c++) {
      positions[c] = from.get(c).position().clone();
      momenta[c] = kicked(from.get(c), times[c] / 2);
      move(positions[c], momenta[c], times[c]);
    }
    Target.Evaluation found = target.evaluate(positions);
    List<Phase> ends = new ArrayList<>();
    for (int c = 0; c < positions.length; c++) {
      Phase moved =
          new Phase(positions[c], momenta[c], found.logDensities()[c], found.gradients()[c]);
      ends.add(
          new Phase(
              positions[c], kicked(moved, times[c] / 2), moved.logDensity(), moved.gradient()));
    }
    return ends;
  }
}
