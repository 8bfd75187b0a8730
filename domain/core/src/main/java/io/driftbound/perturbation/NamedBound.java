package io.driftbound.perturbation;

import io.driftbound.certificate.UpperBound;

/**
 * A bound on W1, or the reason why there is none, under the name of the result that gives it.
 *
 * @param refuted whether it is absent because its hypothesis was shown to be false
 */
public record NamedBound(String name, UpperBound w1, boolean refuted) {
  /** A bound that nothing has refuted. */
  public NamedBound(String name, UpperBound w1) {
    this(name, w1, false);
  }

  /** This bound withdrawn, because of the evidence. */
  public NamedBound refutedBy(String evidence) {
    return new NamedBound(name, UpperBound.absent("refuted: " + evidence), true);
  }
}
