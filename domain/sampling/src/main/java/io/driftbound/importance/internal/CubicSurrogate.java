package io.driftbound.importance.internal;

import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Draw;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The posterior to third order, log π ≈ −‖z‖²/2 + T[z, z, z]/6, whose drift error is Q. It costs
 * nothing per row. The cubic term is capped, which keeps the density proper.
 *
 * @param height the log posterior at the mode
 */
record CubicSurrogate(SkewTensor skew, double height) implements Target {
  private static final double CAP = 2;

  @Override
  public int dimension() {
    return skew.slices().size();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    double[] values = new double[points.length];
    double[][] gradients = Images.transposed(skew.quadratics(Images.transposed(points)));
    for (int s = 0; s < points.length; s++) {
      double[] z = points[s];
      double[] q = gradients[s];
      values[s] = height + Math.min(CAP, Vectors.dot(q, z) / 3) - Vectors.dot(z, z) / 2;
      gradients[s] = Vectors.minus(q, z);
    }
    return new Evaluation(values, gradients);
  }

  /** Gives the exact density's draw at each point, and then this one's. */
  Weigher beside(Target exact) {
    return new Weigher() {
      @Override
      public List<Draw> weigh(double[][] points, RandomStream random) {
        List<Draw> first = Weigher.of(exact).weigh(points, random);
        List<Draw> second = Weigher.of(CubicSurrogate.this).weigh(points, random);
        return IntStream.range(0, 2 * points.length)
            .mapToObj(s -> (s % 2 == 0 ? first : second).get(s / 2))
            .toList();
      }

      @Override
      public int drawsPerPoint() {
        return 2;
      }
    };
  }
}
