package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A named value and its exact law.
 *
 * @param coordinate the one that the marginal's link takes to the value, if there is one
 */
public record Value(String name, Marginal marginal, OptionalInt coordinate) {
  static Value of(String name, Marginal marginal, int coordinate) {
    return new Value(name, marginal, OptionalInt.of(coordinate));
  }

  /** The coordinates themselves, as x[1], x[2], …. */
  static List<Value> coordinates(List<Marginal> marginals) {
    return IntStream.range(0, marginals.size())
        .mapToObj(j -> of(indexed("x", j), marginals.get(j), j))
        .toList();
  }

  /** The name of an array's element, which is counted from 0 here and from 1 in the name. */
  static String indexed(String array, int index) {
    return array + "[" + (index + 1) + "]";
  }

  /** Whether the value is a coordinate itself. */
  public boolean isCoordinate() {
    return coordinate.isPresent() && marginal.link() == Link.IDENTITY;
  }

  double at(double[] point) {
    return marginal.link().at(point[coordinate.orElseThrow()]);
  }
}
