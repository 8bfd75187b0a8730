package io.driftbound.hazard.internal;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Mills's ratio M(x) = Φ(−x)/ϕ(x) for x ≥ 0, fast enough to call once per row and draw. The
 * library's error function is called only at knots; M′ = xM − 1 gives the Taylor series between.
 */
final class MillsRatio {
  private static final int KNOTS_PER_UNIT = 16;
  private static final int END = 8;
  private static final int TERMS = 9;
  private static final double[][] SERIES =
      IntStream.rangeClosed(0, END * KNOTS_PER_UNIT)
          .mapToObj(knot -> series((double) knot / KNOTS_PER_UNIT))
          .toArray(double[][]::new);

  private MillsRatio() {}

  static double at(double x) {
    double sum = 0;
    if (!(x < END)) {
      for (int n = 16; n >= 1; n--) {
        sum = n / (x + sum);
      }
      return 1 / (x + sum);
    }
    double knot = Math.rint(x * KNOTS_PER_UNIT);
    double[] series = SERIES[(int) knot];
    double distance = x - knot / KNOTS_PER_UNIT;
    for (int n = TERMS - 1; n >= 0; n--) {
      sum = sum * distance + series[n];
    }
    return sum;
  }

  private static double[] series(double x) {
    double[] series = new double[TERMS];
    series[0] = Erf.erfc(x / Math.sqrt(2)) * Math.sqrt(Math.PI / 2) * Math.exp(x * x / 2);
    series[1] = x * series[0] - 1;
    for (int n = 2; n < TERMS; n++) {
      series[n] = (x * series[n - 1] + series[n - 2]) / n;
    }
    return series;
  }
}
