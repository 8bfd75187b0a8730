package io.driftbound.study;

import io.driftbound.study.internal.EvaluateBound;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.Map;

/**
 * Asks for a theorem's value from declared constants.
 *
 * @param theorem geometric, concave, polynomial, tails, zigzag, hmc or pdmp
 * @param constants the values by the names of the command's options, such as {@code rho}
 */
public record BoundRequest(String theorem, Map<String, Double> constants)
    implements Request<BoundRequest, DeclaredBound> {
  /** Keeps a copy of the constants. */
  public BoundRequest {
    constants = Map.copyOf(constants);
  }

  @Override
  public Class<? extends UseCase<BoundRequest, DeclaredBound>> useCase() {
    return EvaluateBound.class;
  }
}
