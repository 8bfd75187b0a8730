package io.driftbound.certificate;

import java.util.Locale;

/** What an upper bound rests on, strongest first. */
public enum Basis {
  /** The data, a theorem and converged quadrature. */
  PROVED,
  /** Monte Carlo at 99%, or a supremum or infimum found on a grid. */
  ESTIMATED,
  /** Something that the user declared. */
  ASSUMED;

  /** The basis of a result that needs both this and the other. */
  public Basis weakest(Basis other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** The word used in reports. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
