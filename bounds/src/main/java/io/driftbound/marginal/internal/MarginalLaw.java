package io.driftbound.marginal.internal;

import java.util.Optional;

/** The law of one named value. */
@FunctionalInterface
public interface MarginalLaw {
  /** The value with this share of the mass under it. */
  double quantile(double mass);

  /** Its mean and sd, if they are known here. */
  default Optional<Spread> spread() {
    return Optional.empty();
  }

  /** Whether its sample may have missed much of its mean. */
  default boolean hasHeavyTail() {
    return false;
  }

  /** The exact law's quantiles, with this law's as a control variate if it can be one. */
  default MarginalLaw steady(Marginal exact) {
    return exact;
  }

  /** How far this law is from the exact one, if enough is known of it to tell. */
  default Optional<MarginalGap> gapFrom(Marginal exact) {
    return Optional.empty();
  }

  /**
   * These sampled quantiles less the noise that they share with those of a law that is known.
   *
   * @param control the known law as the same random numbers show it
   */
  default MarginalLaw steadied(MarginalLaw control, MarginalLaw known) {
    return mass -> quantile(mass) - control.quantile(mass) + known.quantile(mass);
  }
}
