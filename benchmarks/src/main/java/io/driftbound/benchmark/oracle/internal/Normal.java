package io.driftbound.benchmark.oracle.internal;

/** The standard normal law, with relative accuracy in the lower tail. */
final class Normal {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** The power series serves within this distance of 0, and the continued fraction beyond. */
  private static final double SERIES_REACH = 3;

  private Normal() {}

  static double logDensity(double x) {
    return -x * x / 2 - LOG_ROOT_TWO_PI;
  }

  static double density(double x) {
    return Math.exp(logDensity(x));
  }

  static double cdf(double x) {
    if (Math.abs(x) > SERIES_REACH) {
      double tail = density(x) / hazard(Math.abs(x));
      return x < 0 ? tail : 1 - tail;
    }
    double sum = 0;
    double term = x;
    for (int odd = 3; Math.abs(term) > 1e-17; odd += 2) {
      sum += term;
      term *= x * x / odd;
    }
    return 0.5 + density(x) * sum;
  }

  static double logCdf(double x) {
    if (x < -SERIES_REACH) {
      return logDensity(x) - Math.log(hazard(-x));
    }
    return x < 0 ? Math.log(cdf(x)) : Math.log1p(-cdf(-x));
  }

  /** The derivative of {@link #logCdf}. */
  static double logCdfSlope(double x) {
    return x < -SERIES_REACH ? hazard(-x) : density(x) / cdf(x);
  }

  /** The density over the upper tail, by Laplace's continued fraction. */
  private static double hazard(double x) {
    double fraction = x;
    for (int k = 10 + (int) (400 / (x * x)); k > 0; k--) {
      fraction = x + k / fraction;
    }
    return fraction;
  }
}
