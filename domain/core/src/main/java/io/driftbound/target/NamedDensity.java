package io.driftbound.target;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Any smooth density on unconstrained coordinates, evaluated in batches, with the named values that
 * are reported of it. Its log includes the Jacobian of any transform, and is minus infinity or NaN
 * where it has no value.
 */
public interface NamedDensity extends Target {
  /** The names of the values, or of the coordinates unless the density {@link #constrains}. */
  default List<String> names() {
    return IntStream.rangeClosed(1, dimension()).mapToObj(j -> "x" + j).toList();
  }

  /** Whether the named values are other than the coordinates. */
  default boolean constrains() {
    return false;
  }

  /** At each point, one value for each name. It is asked only of a density that constrains. */
  default double[][] constrain(double[][] points) {
    return points;
  }

  /** Whether the density can {@link #unconstrain} its named values. */
  default boolean unconstrains() {
    return false;
  }

  /**
   * The point that has each row's values. It is asked only of a density that unconstrains.
   *
   * @param values rows with one entry for each name, which is NaN where the value is not known
   * @return a point for each row, which is all NaN where the values do not fix one
   */
  default double[][] unconstrain(double[][] values) {
    double[][] points = new double[values.length][dimension()];
    Arrays.stream(points).forEach(point -> Arrays.fill(point, Double.NaN));
    return points;
  }

  /** A point to seek the mode from, beside the random ones. */
  default Optional<double[]> start() {
    return Optional.empty();
  }

  /** What a report should record of where the density came from. */
  default Map<String, String> origin() {
    return Map.of();
  }

  /** A density that is evaluated one point at a time, whose coordinates are named x1, x2, …. */
  static NamedDensity of(LogDensity density) {
    Target target = Target.of(density);
    return new NamedDensity() {
      @Override
      public int dimension() {
        return target.dimension();
      }

      @Override
      public Evaluation evaluate(double[][] points) {
        return target.evaluate(points);
      }
    };
  }

  /** A batched density with named values, which a function gives for each point. */
  static NamedDensity of(Target target, List<String> names, UnaryOperator<double[]> values) {
    List<String> copy = List.copyOf(names);
    return new NamedDensity() {
      @Override
      public int dimension() {
        return target.dimension();
      }

      @Override
      public Evaluation evaluate(double[][] points) {
        return target.evaluate(points);
      }

      @Override
      public List<String> names() {
        return copy;
      }

      @Override
      public boolean constrains() {
        return true;
      }

      @Override
      public double[][] constrain(double[][] points) {
        return Arrays.stream(points)
            .map(x -> values.apply(x.clone()).clone())
            .toArray(double[][]::new);
      }
    };
  }
}
