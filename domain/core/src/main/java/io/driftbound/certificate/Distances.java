package io.driftbound.certificate;

/** Brackets on the first and second Wasserstein distances, in one system of units. */
public record Distances(Bracket w1, Bracket w2) {

  /** Brackets that say nothing, for the reason given. */
  public static Distances unknown(String reason) {
    return new Distances(Bracket.unknown(reason), Bracket.unknown(reason));
  }

  /** These brackets with a proof for each. */
  public Distances withProved(UpperBound first, UpperBound second) {
    return new Distances(w1.withProved(first), w2.withProved(second));
  }
}
