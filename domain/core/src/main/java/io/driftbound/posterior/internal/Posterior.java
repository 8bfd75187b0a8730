package io.driftbound.posterior.internal;

import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.WhitenedGlm;
import java.util.List;
import java.util.Optional;

/**
 * A batched log density with its gradient, named values, and whatever else its source can offer.
 * Close it to release what it holds.
 *
 * <p>A step asks for a capability by its type, and never for the posterior's class. The
 * capabilities are {@link LogConcavity}, {@link WhitenedGlm} (rows with concave log-likelihoods),
 * {@link Expansion} (their sums at the mode), {@link Skewness}, {@link Modes} and {@link
 * OwnCoordinates}.
 */
public interface Posterior extends AutoCloseable {
  /** The density, in the coordinates in which it is sampled. */
  Frame frame();

  /** The names of the values that are reported. */
  List<String> names();

  /** What this posterior offers beside its density. */
  List<Object> capabilities();

  /** The capability of one type, if it is offered. */
  default <C> Optional<C> capability(Class<C> type) {
    return capabilities().stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** The rows, for a method that cannot do without them. */
  default WhitenedGlm rowsFor(String method) {
    return capability(WhitenedGlm.class)
        .orElseThrow(
            () ->
                capability(NotConcave.class)
                    .map(why -> why.refuse("'" + method + "'"))
                    .orElseGet(
                        () ->
                            new InputException(
                                "'"
                                    + method
                                    + "' works on the rows of a regression, and this model has only"
                                    + " a density.")));
  }

  @Override
  void close();
}
