package io.driftbound.draws;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What a file says of its draws, beside their values.
 *
 * @param posterior the log density, up to a constant, of the posterior that was fitted
 * @param approximation the same for the approximation that was drawn from
 */
public record Bookkeeping(
    Making making, Optional<LogDensities> posterior, Optional<LogDensities> approximation) {
  /** That of a plain table. */
  public static final Bookkeeping NONE =
      new Bookkeeping(Making.UNSTATED, Optional.empty(), Optional.empty());

  /** How the rows were made, which tells what a repeated one means. */
  public enum Making {
    /** By Markov chains, which repeat a row when they stay where they are. */
    CHAINS,
    /** By drawing again from weighted draws, which repeats the heavy ones. */
    RESAMPLING,
    /** The file does not say. */
    UNSTATED
  }

  /**
   * A column of log densities on the unconstrained coordinates.
   *
   * @param values one for each draw, which need not be finite; never changed
   */
  public record LogDensities(String name, double[] values) {}

  /** The same for draws that have been put in another order. */
  public Bookkeeping reordered(UnaryOperator<double[]> order) {
    UnaryOperator<LogDensities> moved =
        column -> new LogDensities(column.name(), order.apply(column.values()));
    return new Bookkeeping(making, posterior.map(moved), approximation.map(moved));
  }
}
