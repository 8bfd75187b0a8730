package io.driftbound.plan.internal;

import java.util.Locale;

/** The methods that a plan compares. */
enum Candidate {
  ULA,
  AGULA,
  SGLD,
  SUBSAMPLE,
  LAPLACE,
  CORRECTED,
  SKEW;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Whether a larger budget lowers its error. Tuned AGULA has the Laplace approximation's law at
   * any length.
   */
  boolean improves() {
    return this == ULA || this == SGLD || this == SUBSAMPLE;
  }
}
