package io.driftbound.posterior.internal;

import io.driftbound.target.NamedDensity;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The capability of a posterior whose values are its model's outputs, and whose draws are too long
 * for all to be kept. Its chains are summarised as they go.
 *
 * @param laplace if the frame is not at the mode and the Laplace approximation can be drawn from
 *     all the same, the map from standard normal points to its draws in the frame
 */
public record Large(Optional<UnaryOperator<double[][]>> laplace) implements Capability {
  private static final int MOST_COORDINATES = 250;
  private static final int MOST_VALUES = 10_000;

  /** That of a density, if it is so large. */
  public static Optional<Large> of(NamedDensity density) {
    return Optional.of(new Large(Optional.empty()))
        .filter(
            large ->
                density.dimension() > MOST_COORDINATES || density.names().size() > MOST_VALUES);
  }
}
