package io.driftbound.reference.internal;

/** How long to go on sampling for the sake of an approximation. By default there is none. */
public interface Patience {
  /** That of a sample which is wanted for its own sake. */
  Patience NONE = new Patience() {};

  /** How many times as many draws the approximation's own bound asks for. */
  default double shortfall(Reference reference) {
    return 0;
  }

  /** How many times as many draws would settle its verdict. */
  default double verdictShortfall(Reference reference) {
    return 0;
  }

  /** The gradients that a whole run may take while that is undecided. */
  default long budget() {
    return 0;
  }

  /** Whether time is so short that a sample which has passed its checks should not grow. */
  default boolean isLate() {
    return false;
  }

  /** Hears of each sample that has passed its checks, and says whether to stop at it. */
  default boolean stopsAt(Reference reference) {
    return false;
  }
}
