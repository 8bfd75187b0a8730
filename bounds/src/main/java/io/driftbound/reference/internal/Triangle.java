package io.driftbound.reference.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import java.util.OptionalDouble;

/** The arithmetic of brackets on the sides of a triangle. */
public final class Triangle {
  private Triangle() {}

  /** Upper bounds that used no random numbers, and so serve in a sum of either kind. */
  public static Distances exact(double w1, double w2) {
    return estimated(UpperBound.estimated(w1), UpperBound.estimated(w2))
        .withProved(UpperBound.proved(w1), UpperBound.proved(w2));
  }

  /** Upper bounds with no proof. */
  public static Distances estimated(UpperBound w1, UpperBound w2) {
    UpperBound none = UpperBound.absent("no theorem gives one");
    return new Distances(
        new Bracket(OptionalDouble.empty(), w1.min(w2), none),
        new Bracket(OptionalDouble.empty(), w2, none));
  }

  /** Upper bounds on the way through both sides in turn. */
  public static Distances sum(Distances first, Distances second) {
    return new Distances(sum(first.w1(), second.w1()), sum(first.w2(), second.w2()));
  }

  private static Bracket sum(Bracket first, Bracket second) {
    return new Bracket(
        OptionalDouble.empty(),
        first.estimated().plus(second.estimated()),
        first.proved().plus(second.proved()));
  }

  /** The same upper bounds, with a lower bound on W1 and so on W2. It never passes them. */
  public static Distances withLower(Distances distances, double lower) {
    return new Distances(withLower(distances.w1(), lower), withLower(distances.w2(), lower));
  }

  /** The same upper bounds, with a lower bound that never passes them. */
  public static Bracket withLower(Bracket bracket, double lower) {
    return new Bracket(
        OptionalDouble.of(Math.max(0, Math.min(lower, bracket.upper().orInfinity()))),
        bracket.estimated(),
        bracket.proved());
  }

  /** The better ends of two brackets on the same distances. */
  static Distances tighter(Distances first, Distances second) {
    return new Distances(tighter(first.w1(), second.w1()), tighter(first.w2(), second.w2()));
  }

  private static Bracket tighter(Bracket first, Bracket second) {
    Bracket upper =
        new Bracket(
            OptionalDouble.empty(),
            first.estimated().min(second.estimated()),
            first.proved().min(second.proved()));
    return first.lower().isEmpty() && second.lower().isEmpty()
        ? upper
        : withLower(upper, Math.max(first.lower().orElse(0), second.lower().orElse(0)));
  }

  /** A bound on the larger of two quantities, with the weaker basis. It is absent if either is. */
  public static UpperBound larger(UpperBound first, UpperBound second) {
    return first.orInfinity() >= second.orInfinity()
        ? first.plus(second.times(0))
        : second.plus(first.times(0));
  }
}
