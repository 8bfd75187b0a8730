package io.driftbound.target.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;

/** The law of a map's own coordinates, when their image follows the target. */
public record TransformedTarget(Target target, Transformation map) implements Target {
  @Override
  public int dimension() {
    return target.dimension();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    Transformation.Image image = map.at(points);
    Evaluation inner = target.evaluate(image.points());
    return new Evaluation(
        Vectors.plus(inner.logDensities(), image.logVolumes()),
        image.pull().apply(inner.gradients()));
  }
}
