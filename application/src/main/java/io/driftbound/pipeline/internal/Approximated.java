package io.driftbound.pipeline.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.early.internal.Starts;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.reference.internal.Reference;
import java.util.Optional;
import java.util.OptionalInt;

/** An approximation that has been made, and waits for the posterior's sample. */
@FunctionalInterface
public interface Approximated {
  /**
   * How far it is from the posterior.
   *
   * @param samples the number of draws or of runs of a chain, or empty to let a pilot run choose
   */
  ApproximationError error(Reference reference, OptionalInt samples);

  /** How many times as many draws of the posterior its own bound asks for. */
  default double shortfall(Reference reference) {
    return 0;
  }

  /**
   * The gradients that a run may take while its verdict is undecided. That is a fifth of what NUTS
   * spends on an easy posterior: ten for each of its 8,000 iterations, and past a hundred
   * coordinates more by their fourth root.
   */
  default long budget(int dimension) {
    return (long) (16_000 * Math.pow(Math.max(1, dimension / 100.0), 0.25));
  }

  /** Its draws in a model's own coordinates, if short chains can be started from those. */
  default Optional<Starts> starts(OwnCoordinates own, RandomStream random) {
    return Optional.empty();
  }

  /**
   * Points of a posterior's frame where it has its mass, if it was made elsewhere. The search for
   * modes goes on from those, so that it is never condemned for being where the posterior is.
   */
  default double[][] landmarks(Posterior posterior) {
    return new double[0][];
  }

  /** The other program's draws that it consists of, if it does. */
  default Optional<ImportedDraws> imported() {
    return Optional.empty();
  }
}
