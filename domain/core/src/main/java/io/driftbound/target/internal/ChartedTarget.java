package io.driftbound.target.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.target.Target;

/** The law of a chart's own coordinates, when their image follows the target. */
public record ChartedTarget(Target target, Chart chart) implements Target {
  @Override
  public int dimension() {
    return target.dimension();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    Evaluation inner = target.evaluate(chart.outward(points));
    return new Evaluation(inner.logDensities(), chart.pull(inner.gradients()));
  }
}
