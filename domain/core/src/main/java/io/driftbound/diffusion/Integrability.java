package io.driftbound.diffusion;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.VectorField;
import java.util.List;
import java.util.Optional;

/**
 * A condition on two gradient drifts, a bounded distance apart, under which every π-integrable
 * function is π̃-integrable. The theorems need only that π̃ has a finite mean, which follows.
 */
public sealed interface Integrability {
  /** Whether the condition holds at one point, where b − b̃ is the gap. */
  boolean holdsAt(double[] x, double[] gap);

  /** The first of the points at which the condition fails. Finding none proves nothing. */
  default Optional<double[]> counterexample(
      VectorField drift, VectorField approximate, List<double[]> points) {
    return points.stream()
        .filter(x -> !holdsAt(x, Vectors.minus(drift.at(x), approximate.at(x))))
        .findFirst();
  }

  /**
   * ‖b − b̃‖ ≤ B/‖x‖^(1 + δ) outside a ball about 0.
   *
   * @param scale B
   * @param excess δ
   */
  record Vanishing(double radius, double scale, double excess) implements Integrability {
    /** Refuses impossible constants. */
    public Vanishing {
      Require.positive("R", radius);
      Require.positive("B", scale);
      Require.positive("delta", excess);
    }

    @Override
    public boolean holdsAt(double[] x, double[] gap) {
      double distance = Vectors.norm(x);
      return distance <= radius || Vectors.norm(gap) <= scale / Math.pow(distance, 1 + excess);
    }
  }

  /** x·(b − b̃) ≥ 0 outside a ball about 0: the approximation pulls in at least as hard. */
  record Inward(double radius) implements Integrability {
    /** Refuses an impossible radius. */
    public Inward {
      Require.positive("R", radius);
    }

    @Override
    public boolean holdsAt(double[] x, double[] gap) {
      return Vectors.norm(x) <= radius || Vectors.dot(x, gap) >= 0;
    }
  }
}
