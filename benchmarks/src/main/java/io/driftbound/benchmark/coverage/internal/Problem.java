package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Geometry;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One certificate to ask for. Everything in it follows from its seed.
 *
 * @param samples the number of draws, unless the product is to choose it
 */
record Problem(long seed, Kind kind, Shape shape, Method method, OptionalInt samples) {
  private static final List<Shape> SHAPES =
      List.of(Shape.LINE, Shape.LINE, Shape.LINE, Shape.PRODUCT, Shape.PRODUCT, Shape.COUPLED);

  private static final List<Integer> FEW_DRAWS = List.of(100, 200, 500);

  /** Many rows are slow to certify, so those kinds come up half as often. */
  private static final List<Kind> KINDS =
      Stream.concat(
              Stream.of(Kind.values()),
              Stream.of(Kind.values()).filter(kind -> !kind.hasManyRows()))
          .toList();

  /** The methods that lean hardest on the posterior's sample come up twice as often. */
  private static final List<Method> METHODS =
      Stream.concat(
              Stream.of(Method.values()), Stream.of(Method.LAPLACE, Method.CORRECTED, Method.SKEW))
          .toList();

  static Problem of(long seed) {
    Dice dice = new Dice(~seed);
    Kind kind = dice.oneOf(KINDS);
    Shape shape = dice.oneOf(SHAPES);
    Method method =
        dice.oneOf(METHODS.stream().filter(one -> one.isSolvable(kind, shape)).toList());
    boolean byDefault = dice.chance(kind.shareOfDefaultDraws());
    return new Problem(
        seed,
        kind,
        shape,
        method,
        byDefault ? OptionalInt.empty() : OptionalInt.of(dice.oneOf(FEW_DRAWS)));
  }

  /** The data and the approximation, with the structure that solves them. */
  record Instance(StandIn standIn, Geometry geometry) {}

  Instance instance() {
    Dice dice = new Dice(seed);
    Shape.Design design = shape.design(kind, dice);
    return new Instance(method.standIn(design, dice), design.geometry());
  }

  String draws() {
    return samples.isPresent() ? samples.getAsInt() + " draws" : "default draws";
  }

  @Override
  public String toString() {
    return "seed " + seed + " (" + method + "; " + kind + "; " + shape + "; " + draws() + ")";
  }
}
