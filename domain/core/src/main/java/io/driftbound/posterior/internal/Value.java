package io.driftbound.posterior.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A named function of a posterior's coordinates, which reports compare under two laws. */
public interface Value {
  /** What reports call it. */
  String name();

  /**
   * The value at each point.
   *
   * @param points in the frame
   * @param outputs what the model itself gives at each, which is nothing for a plain regression
   */
  double[] at(double[][] points, double[][] outputs);

  /** Its linear form, if it has one. It then gets the image of the joint bracket too. */
  Optional<Linear> linear();

  /** One row of an affine map of the frame. Values that share a map share the work on it. */
  record Linear(AffineMap map, int row) {
    /** The value at the frame's origin. */
    public double origin() {
      return map.origin()[row];
    }

    /** Its sd when the frame's coordinates are standard normal. */
    public double scale() {
      return map.scale(row);
    }

    /** The unit vector of the frame along which it varies. */
    public double[] direction() {
      return map.direction(row);
    }

    /** The value at each point. */
    public double[] at(double[][] points) {
      return map.coordinate(row, Arrays.asList(points));
    }
  }

  /** A value that is known by its linear form. */
  record Coordinate(String name, Linear form) implements Value {
    @Override
    public double[] at(double[][] points, double[][] outputs) {
      return form.at(points);
    }

    @Override
    public Optional<Linear> linear() {
      return Optional.of(form);
    }
  }

  /** A value that the model gives, at this place among its outputs. */
  record Output(String name, int place, Optional<Linear> linear) implements Value {
    @Override
    public double[] at(double[][] points, double[][] outputs) {
      return Vectors.of(outputs.length, s -> outputs[s][place]);
    }
  }

  /** A value for each row of a map. */
  static List<Value> coordinates(List<String> names, AffineMap map) {
    return IntStream.range(0, names.size())
        .<Value>mapToObj(j -> new Coordinate(names.get(j), new Linear(map, j)))
        .toList();
  }

  /** A value for each of a model's outputs, of which so many first ones are a frame's rows. */
  static List<Value> outputs(List<String> names, Frame frame, int linear) {
    return IntStream.range(0, names.size())
        .<Value>mapToObj(
            j ->
                new Output(
                    names.get(j),
                    j,
                    frame.joint().filter(map -> j < linear).map(map -> new Linear(map, j))))
        .toList();
  }
}
