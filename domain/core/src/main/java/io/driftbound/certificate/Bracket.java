package io.driftbound.certificate;

import java.util.OptionalDouble;

/**
 * What is known about one distance.
 *
 * @param lower the cautious end of a Monte Carlo estimate from below, if one was made
 * @param estimated an upper bound that used random numbers; its basis is never proved
 * @param proved an upper bound that used none
 */
public record Bracket(OptionalDouble lower, UpperBound estimated, UpperBound proved) {

  /** Refuses a bound that sits in the wrong place for its basis. */
  public Bracket {
    estimated = estimated.restingOn(Basis.ESTIMATED);
    if (proved instanceof UpperBound.Known known && known.basis() != Basis.PROVED) {
      throw new IllegalArgumentException(
          "a bound that is " + known.basis().label() + " is not proved");
    }
  }

  /** A bracket that says nothing, for the reason given. */
  public static Bracket unknown(String reason) {
    return new Bracket(
        OptionalDouble.empty(), UpperBound.absent(reason), UpperBound.absent(reason));
  }

  /** The smaller of the two upper bounds. */
  public UpperBound upper() {
    return proved.min(estimated);
  }

  /** This bracket with a proof. A lower end above it is Monte Carlo error, and is brought down. */
  public Bracket withProved(UpperBound proof) {
    return new Bracket(
        lower.stream().map(value -> Math.min(value, proof.orInfinity())).findAny(),
        estimated,
        proof);
  }

  /** Where the distance lies with respect to a tolerance. */
  public Verdict against(double tolerance) {
    if (upper().orInfinity() < tolerance) {
      return Verdict.WITHIN;
    }
    return lower.orElse(0) > tolerance ? Verdict.EXCEEDS : Verdict.UNDECIDED;
  }
}
