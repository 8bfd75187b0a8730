package io.driftbound.random.internal;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a Monte Carlo statement is false. A run has one budget, 1 − its level. Whatever
 * makes several statements, or takes the best of several, divides the risk that it was handed among
 * them. By the union bound the whole then fails no more often than the budget allows.
 */
public final class Risk {
  /** The level of a run that names no other. */
  public static final double USUAL_LEVEL = 0.99;

  /** The budget at that level. */
  public static final Risk USUAL = atLevel(USUAL_LEVEL);

  private final double chance;

  private Risk(double chance) {
    this.chance = chance;
  }

  /** The whole budget of a statement that is to hold with this probability. */
  public static Risk atLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("a level must be between 0 and 1: " + level);
    }
    return new Risk(1 - level);
  }

  /** The share of each of so many statements. One or none takes it all. */
  public Risk among(int statements) {
    return statements <= 1 ? this : new Risk(chance / statements);
  }

  /** The share of each end of a bracket. */
  public Risk eachEnd() {
    return among(2);
  }

  /** The chance itself. */
  public double chance() {
    return chance;
  }

  /** Minus its log, which is what a concentration inequality takes. */
  public double surprise() {
    return -Math.log(chance);
  }

  /** The point that Student's t passes with this chance. */
  public double quantile(int degreesOfFreedom) {
    // The expansion in 1/ν is good to 2e-6 at the usual level from here on, and spares a root
    // search.
    if (degreesOfFreedom < 30) {
      return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(1 - chance);
    }
    double z = Math.sqrt(2) * Erf.erfcInv(2 * chance);
    double zz = z * z;
    double inverse = 1.0 / degreesOfFreedom;
    double second = ((5 * zz + 16) * zz + 3) / 96;
    double third = (((3 * zz + 19) * zz + 17) * zz - 15) / 384;
    double fourth = ((((79 * zz + 776) * zz + 1482) * zz - 1920) * zz - 945) / 92_160;
    return z
        * (1
            + inverse * ((zz + 1) / 4 + inverse * (second + inverse * (third + inverse * fourth))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Risk risk && chance == risk.chance;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(chance);
  }
}
