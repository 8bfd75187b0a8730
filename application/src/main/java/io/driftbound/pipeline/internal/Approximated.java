package io.driftbound.pipeline.internal;

import io.driftbound.approximation.internal.ApproximationError;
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

  /** The gradients that a run may take while its verdict is undecided. */
  default long budget() {
    return 6000;
  }

  /** The other program's draws that it consists of, if it does. */
  default Optional<ImportedDraws> imported() {
    return Optional.empty();
  }
}
