package io.driftbound.posterior.internal;

import io.driftbound.failure.InputException;

/**
 * The capability of a regression that has no {@link WhitenedGlm}: it can say why.
 *
 * @param reason the end of a sentence that starts "this model"
 */
public record NotConcave(String reason) {
  /** The error for something that needs a log-concave regression. */
  public InputException refuse(String what) {
    return new InputException(phrase(what));
  }

  /** The same as a sentence. */
  public String phrase(String what) {
    return what
        + " needs a regression whose posterior is log-concave, and this model "
        + reason
        + ".";
  }
}
