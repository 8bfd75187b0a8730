package io.driftbound.hazard.internal;

/**
 * The hazard h(x) = ϕ(x)/Φ(−x) of the standard normal law, whose derivatives are probit's weights.
 *
 * <p>They are also the cumulants of a normal variable cut off below x: its mean is h, its variance
 * 1 − h′, and its third cumulant h″.
 *
 * @param value h
 * @param first h′, which rises from 0 to 1
 * @param second h″
 * @param third h‴
 */
public record NormalHazard(double value, double first, double second, double third) {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
  private static final double FAR = 3;

  /** The hazard at x. */
  public static NormalHazard at(double x) {
    return x > FAR ? fromContinuedFraction(x) : fromTail(x);
  }

  /** log Φ(−x). */
  public static double logTail(double x) {
    double logDensity = -x * x / 2 - LOG_ROOT_TWO_PI;
    return x > 0
        ? logDensity + Math.log(MillsRatio.at(x))
        : Math.log1p(-Math.exp(logDensity) * MillsRatio.at(-x));
  }

  private static NormalHazard fromTail(double x) {
    double density = Math.exp(-x * x / 2 - LOG_ROOT_TWO_PI);
    double lesser = density * MillsRatio.at(Math.abs(x));
    double h = density / (x > 0 ? lesser : 1 - lesser);
    double gap = h - x;
    double first = h * gap;
    double second = first * (gap + h) - h;
    double third = second * (gap + h) + 2 * first * (first - 1);
    return new NormalHazard(h, first, second, third);
  }

  /**
   * Far out the formulas above cancel. Laplace's continued fraction qₙ = n/(x + qₙ₊₁) gives the
   * moments of the excess over x as products q₁ ⋯ qₙ, which do not.
   */
  private static NormalHazard fromContinuedFraction(double x) {
    double[] q = new double[5];
    double term = 0;
    for (int n = 12 + (int) (200 / x); n >= 1; n--) {
      term = n / (x + term);
      if (n < q.length) {
        q[n] = term;
      }
    }
    double m1 = q[1];
    double m2 = m1 * q[2];
    double m3 = m2 * q[3];
    double m4 = m3 * q[4];
    double variance = m2 - m1 * m1;
    double thirdCumulant = m3 - 3 * m2 * m1 + 2 * m1 * m1 * m1;
    double fourthCumulant =
        m4 - 4 * m3 * m1 - 3 * m2 * m2 + 12 * m2 * m1 * m1 - 6 * m1 * m1 * m1 * m1;
    return new NormalHazard(x + m1, 1 - variance, thirdCumulant, -fourthCumulant);
  }
}
