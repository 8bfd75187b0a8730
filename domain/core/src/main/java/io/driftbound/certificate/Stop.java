package io.driftbound.certificate;

import java.util.Locale;

/** Why the work on a certificate stopped. */
public enum Stop {
  /** Only the verdict on the worst parameter was asked for, and it was settled. */
  VERDICT,
  /** The time limit was reached, or the run was interrupted. */
  TIME,
  /** The run went to its end. */
  PRECISION;

  /** The word for it in reports. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
