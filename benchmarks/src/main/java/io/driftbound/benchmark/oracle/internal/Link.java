package io.driftbound.benchmark.oracle.internal;

/** An increasing function that takes a coordinate to a reported value. */
public enum Link {
  IDENTITY,
  EXP;

  /** The value at a coordinate. */
  public double at(double x) {
    return this == EXP ? Math.exp(x) : x;
  }

  double slope(double x) {
    return this == EXP ? Math.exp(x) : 1;
  }

  /** The value's mean if the coordinate is normal. */
  double mean(NormalLaw law) {
    return this == EXP ? Math.exp(law.mean() + law.sd() * law.sd() / 2) : law.mean();
  }

  /** The normal law of the coordinate under which the value has this mean and sd. */
  public NormalLaw matching(double mean, double sd) {
    if (this == IDENTITY) {
      return new NormalLaw(mean, sd);
    }
    double variance = Math.log1p(sd * sd / (mean * mean));
    return new NormalLaw(Math.log(mean) - variance / 2, Math.sqrt(variance));
  }
}
