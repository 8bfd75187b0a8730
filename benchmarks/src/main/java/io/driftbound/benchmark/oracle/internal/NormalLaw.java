package io.driftbound.benchmark.oracle.internal;

/** A normal law on the line. */
public record NormalLaw(double mean, double sd) {
  /** The law of a variable with this prior, given one observation of it with a normal error. */
  public NormalLaw given(double observed, double error) {
    double share = sd * sd / (sd * sd + error * error);
    return new NormalLaw(mean + share * (observed - mean), Math.sqrt(share) * error);
  }

  /** The log of the density. */
  public double logDensity(double x) {
    return Normal.logDensity((x - mean) / sd) - Math.log(sd);
  }

  /** One draw. */
  public double draw(Dice dice) {
    return mean + sd * dice.normal();
  }

  double cdf(double x) {
    double z = (x - mean) / sd;
    if (Math.abs(z) > Masses.SDS) {
      return z < 0 ? 0 : 1;
    }
    return Normal.cdf(z);
  }

  Distribution distribution() {
    return new Distribution(this::cdf, mean - Masses.SDS * sd, mean + Masses.SDS * sd);
  }
}
