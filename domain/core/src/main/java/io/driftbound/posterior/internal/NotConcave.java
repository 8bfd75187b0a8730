package io.driftbound.posterior.internal;

/**
 * The capability of a regression that has no {@link ConcaveRows}: it can say why.
 *
 * @param reason the end of a sentence that starts "this model"
 */
public record NotConcave(String reason) implements Capability {
  /** Why something that needs a log-concave regression cannot be done. */
  public String phrase(String what) {
    return what
        + " needs a regression whose posterior is log-concave, and this model "
        + reason
        + ".";
  }
}
