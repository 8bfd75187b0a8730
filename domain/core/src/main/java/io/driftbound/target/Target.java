package io.driftbound.target;

import java.util.Arrays;

/** A density that is evaluated at many points at once, which is how data is used fastest. */
public interface Target {

  /** The log density, up to a constant, and its gradient, at each point in turn. */
  record Evaluation(double[] logDensities, double[][] gradients) {}

  /** The number of coordinates. */
  int dimension();

  /** Evaluates the density at the points, and leaves them unchanged. */
  Evaluation evaluate(double[][] points);

  /** The target that evaluates a density one point at a time. */
  static Target of(LogDensity density) {
    return new Target() {
      @Override
      public int dimension() {
        return density.dimension();
      }

      @Override
      public Evaluation evaluate(double[][] points) {
        return new Evaluation(
            Arrays.stream(points).mapToDouble(x -> density.logDensity(x.clone())).toArray(),
            Arrays.stream(points)
                .map(x -> density.gradient(x.clone()).clone())
                .toArray(double[][]::new));
      }
    };
  }
}
