package io.driftbound.method.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.reference.internal.Reference;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * An approximation whose bound comes from the transport step, and so needs a sample that fixes it.
 *
 * @param centre that of a Gaussian, or none for the skew approximation
 */
record Transported(Optional<double[]> centre, Function<Reference, ApproximationError> errors)
    implements Approximated {
  @Override
  public ApproximationError error(Reference reference, OptionalInt samples) {
    return errors.apply(reference);
  }

  @Override
  public double shortfall(Reference reference) {
    return reference.theorems().shortfall(centre);
  }
}
