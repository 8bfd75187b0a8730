package io.driftbound.linalg.internal;

import java.util.function.UnaryOperator;

/**
 * A smooth, invertible map F from coordinates z to coordinates x, for batches of points. A sampler
 * works in z, where a good map leaves the posterior near N(0, I).
 */
public interface Transformation {
  /**
   * The map at some points z.
   *
   * @param points their images x
   * @param logVolumes log |det ∇F| up to a constant, which the log density of z adds to that of x
   * @param pull from the gradients of x's log density to those of z's
   * @param push the reverse
   */
  record Image(
      double[][] points,
      double[] logVolumes,
      UnaryOperator<double[][]> pull,
      UnaryOperator<double[][]> push) {}

  /** The map at each z. */
  Image at(double[][] points);

  /** The z of each x. */
  double[][] inward(double[][] points);

  /** The x of each z. */
  default double[][] outward(double[][] points) {
    return at(points).points();
  }

  /** The map that applies an inner one and then this. */
  default Transformation after(Transformation inner) {
    Transformation outer = this;
    return new Transformation() {
      @Override
      public Image at(double[][] points) {
        Image first = inner.at(points);
        Image second = outer.at(first.points());
        return new Image(
            second.points(),
            Vectors.plus(first.logVolumes(), second.logVolumes()),
            gradients -> first.pull().apply(second.pull().apply(gradients)),
            gradients -> second.push().apply(first.push().apply(gradients)));
      }

      @Override
      public double[][] inward(double[][] points) {
        return inner.inward(outer.inward(points));
      }
    };
  }
}
