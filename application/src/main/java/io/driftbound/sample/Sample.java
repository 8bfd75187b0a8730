package io.driftbound.sample;

import io.driftbound.linalg.Matrix;
import io.driftbound.report.Report;
import java.util.List;
import java.util.OptionalDouble;

/** Draws of a regression's coefficients, in their own units. */
public interface Sample {
  /**
   * One coefficient over all the chains. Chains of under four draws have no diagnostics.
   *
   * @param effectiveSize the bulk effective sample size
   * @param rHat the rank-normalised split R-hat, unless no chain moved
   */
  record Summary(
      String name,
      double mean,
      OptionalDouble sd,
      OptionalDouble effectiveSize,
      OptionalDouble rHat) {}

  /** The coefficients' names. */
  List<String> names();

  /** Each chain's draws, with a row for each draw and a column for each coefficient. */
  List<Matrix> chains();

  /** Each coefficient's moments and diagnostics. */
  List<Summary> summaries();

  /** What the user should know before relying on the draws. */
  List<String> warnings();

  /**
   * The sample in a form that every format can write. Its table is what R's posterior package
   * reads.
   */
  Report report();
}
