package io.driftbound.glm.internal;

import io.driftbound.glm.Envelope;

/** The weight w = σ(u) σ(−u) at u = η − centre, for which w″ = w (1 − 6w) and |w′| ≤ w. */
record LogisticShape(double centre) implements Envelope.Shape {

  static double sigmoid(double u) {
    return 1 / (1 + Math.exp(-u));
  }

  /** a log σ(u) + b log σ(−u), by Kahan's form of log(1 + x), which is faster than the JDK's. */
  static double logSigmoids(double a, double b, double u) {
    double small = Math.exp(-Math.abs(u));
    double sum = 1 + small;
    return (u < 0 ? a * u : -b * u)
        - (a + b) * (sum == 1 ? small : Math.log(sum) * small / (sum - 1));
  }

  double at(double eta) {
    double small = Math.exp(-Math.abs(eta - centre));
    return small / ((1 + small) * (1 + small));
  }

  double slopeAt(double eta) {
    double small = Math.exp(-Math.abs(eta - centre));
    double total = 1 + small;
    return Math.copySign(small * (1 - small) / (total * total * total), centre - eta);
  }

  /** The weight has one peak, so it is least at the end further from it. */
  @Override
  public double least(double from, double to) {
    return at(centre - from > to - centre ? from : to);
  }

  @Override
  public double peak(double from, double to) {
    return at(Math.max(from, Math.min(centre, to)));
  }

  /** As a function of w, w (1 − 6w) peaks at 1/12. */
  @Override
  public double convexity(double from, double to) {
    double w = Math.max(least(from, to), Math.min(1.0 / 12, peak(from, to)));
    return Math.max(0, w * (1 - 6 * w));
  }

  @Override
  public double concavity(double from, double to) {
    double w = peak(from, to);
    return Math.max(0, w * (6 * w - 1));
  }

  /** As a function of w, |w′| = w (1 − 4w)^½ peaks at 1/6. */
  @Override
  public double steepest(double from, double to) {
    double w = Math.max(least(from, to), Math.min(1.0 / 6, peak(from, to)));
    return w * Math.sqrt(Math.max(0, 1 - 4 * w) + 1e-15);
  }

  @Override
  public double logSlope() {
    return 1;
  }
}
