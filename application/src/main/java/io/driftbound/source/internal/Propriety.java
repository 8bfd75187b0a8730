package io.driftbound.source.internal;

import io.driftbound.design.internal.Design;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.GroupTerm;
import io.driftbound.glm.internal.UnknownSigma;
import io.driftbound.remedy.internal.Argument;

/** The checks that a regression's data can fix its sigma. */
final class Propriety {
  private Propriety() {}

  /**
   * Under a flat prior, sigma's density falls as its power −(rows − coefficients with no prior). So
   * it may have no finite mass, which is refused, or no variance.
   */
  static boolean leavesSigmaHeavy(Design design, double rows) {
    if (design.priors().scale().filter(law -> law.likeness().isEmpty()).isEmpty()) {
      return false;
    }
    long flat = design.priors().coefficients().flatCount();
    if (rows - flat <= 1) {
      throw new InputException(
          "There are too few rows for a flat prior: "
              + Words.number(rows)
              + " rows cannot fix sigma and "
              + flat
              + (flat == 1 ? " coefficient" : " coefficients")
              + ", which takes at least "
              + (flat + 2)
              + ". Use the default prior, or fewer columns.");
    }
    return rows - flat <= 3;
  }

  /** Refuses a group whose effects cannot be told from the errors. */
  static void requireRepeats(Design design) {
    for (GroupTerm term : design.groups()) {
      if (design.glm().family() instanceof UnknownSigma
          && term.levels().size() == design.glm().rowCount()) {
        throw new InputException(
            "Each level of '"
                + term.group()
                + "' has only one row, so a Gaussian model cannot tell that"
                + " group's effects from the errors. Remove the term, or give "
                + Argument.SIGMA
                + ".");
      }
    }
  }
}
