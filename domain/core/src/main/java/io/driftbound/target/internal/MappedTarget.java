package io.driftbound.target.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.target.Target;
import java.util.Arrays;

/** The law of z when x = map(z) follows the target. */
public record MappedTarget(Target target, AffineMap map) implements Target {

  @Override
  public int dimension() {
    return map.axes().columns();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    Evaluation inner =
        target.evaluate(Arrays.stream(points).map(map::apply).toArray(double[][]::new));
    return new Evaluation(
        inner.logDensities(),
        Arrays.stream(inner.gradients()).map(map.axes()::transposeTimes).toArray(double[][]::new));
  }
}
