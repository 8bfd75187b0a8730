package io.driftbound.benchmark.oracle.internal;

/** An interval that holds a true distance. Its high side is infinite if only a floor is known. */
public record Truth(double low, double high) {
  /**
   * The error allowed for even when both resolutions agree: in sds, and as a share of the value.
   */
  private static final double LEAST_ERROR = 1e-9;

  private static final double LEAST_SHARE = 1e-5;

  /** Refuses sides that are out of order or are no numbers. */
  public Truth {
    if (!(low <= high && Double.isFinite(low))) {
      throw new Unsolved("a distance is not a number");
    }
  }

  /** A distance that is known with no error. */
  public static Truth exactly(double value) {
    return new Truth(value, value);
  }

  static Truth atLeast(double value) {
    return new Truth(value, Double.POSITIVE_INFINITY);
  }

  /** Whether the distance is known to 2%, so that a bound's ratio to it means something. */
  public boolean isSharp() {
    return high < 1.02 * low;
  }

  /** This interval, with each side moved out by twice its gap to a coarser answer. */
  Truth allowingFor(Truth coarse, double sd) {
    return new Truth(
        Math.max(0, low - error(low, coarse.low, sd)),
        Double.isFinite(high) ? high + error(high, coarse.high, sd) : high);
  }

  private static double error(double fine, double coarse, double sd) {
    return 2 * Math.abs(fine - coarse) + LEAST_SHARE * fine + LEAST_ERROR * sd;
  }
}
