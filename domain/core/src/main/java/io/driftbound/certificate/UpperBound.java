package io.driftbound.certificate;

import io.driftbound.remedy.internal.Wording;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** An upper bound on a non-negative quantity with its basis, or the reason why there is none. */
public sealed interface UpperBound {

  /** A finite bound. */
  record Known(double value, Basis basis) implements UpperBound {
    /** Refuses a value that cannot be a bound. */
    public Known {
      if (!(value >= 0 && Double.isFinite(value))) {
        throw new IllegalArgumentException("a bound must be finite and non-negative: " + value);
      }
    }
  }

  /** No bound, with the reason in words. */
  record Absent(String reason) implements UpperBound {
    @Override
    public String reason() {
      return reason(Wording.PLAIN);
    }

    /** The reason in the words of one of Driftbound's front ends. It is not for other callers. */
    public String reason(Wording wording) {
      return wording.finish(reason);
    }

    @Override
    public String toString() {
      return "Absent[reason=" + reason() + "]";
    }
  }

  /** A bound of the given basis, which is absent if the value has overflowed. */
  static UpperBound of(double value, Basis basis) {
    return value == Double.POSITIVE_INFINITY
        ? absent("the bound is too large to represent")
        : new Known(value, basis);
  }

  /** A bound that follows from the data by a theorem. */
  static UpperBound proved(double value) {
    return of(value, Basis.PROVED);
  }

  /** A bound found by Monte Carlo or on a grid. */
  static UpperBound estimated(double value) {
    return of(value, Basis.ESTIMATED);
  }

  /** A bound that rests on a declaration. */
  static UpperBound assumed(double value) {
    return of(value, Basis.ASSUMED);
  }

  /** No bound. */
  static UpperBound absent(String reason) {
    return new Absent(reason);
  }

  /** The bound, unless it is absent. */
  default Optional<Known> known() {
    return this instanceof Known known ? Optional.of(known) : Optional.empty();
  }

  /** The bound's value, or infinity if it is absent. */
  default double orInfinity() {
    return this instanceof Known known ? known.value() : Double.POSITIVE_INFINITY;
  }

  /** A bound on the sum, with the weaker basis. It is absent if either part is. */
  default UpperBound plus(UpperBound other) {
    return combine(other, Double::sum);
  }

  /** A bound on the product, with the weaker basis. It is absent if either part is. */
  default UpperBound times(UpperBound other) {
    return combine(other, (a, b) -> a * b);
  }

  /** A bound on the quantity times an exact, non-negative factor. */
  default UpperBound times(double factor) {
    return times(proved(factor));
  }

  /** The smaller of two bounds on the same quantity, with its own basis. */
  default UpperBound min(UpperBound other) {
    return other.orInfinity() < orInfinity() ? other : this;
  }

  /** The same figure, on a basis no stronger than the one given. */
  default UpperBound restingOn(Basis basis) {
    return plus(of(0, basis));
  }

  private UpperBound combine(UpperBound other, DoubleBinaryOperator operation) {
    if (!(this instanceof Known left)) {
      return this;
    }
    return other instanceof Known right
        ? of(
            operation.applyAsDouble(left.value(), right.value()),
            left.basis().weakest(right.basis()))
        : other;
  }
}
