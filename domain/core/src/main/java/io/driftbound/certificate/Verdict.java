package io.driftbound.certificate;

import java.util.Locale;

/** How whitened W1 compares with the tolerance. */
public enum Verdict {
  /** An upper bound is under the tolerance. */
  WITHIN,
  /** The lower bound is over the tolerance. */
  EXCEEDS,
  /** The bracket holds the tolerance. */
  UNDECIDED;

  /** The word used in reports. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
