package io.driftbound.sampler.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.stream.Stream;

/**
 * A log sd v ~ N(0, 1.5²), and effects that are N(μ, exp 2v) given it. In a hierarchy μ is the
 * second coordinate, and is N(0, 2²); otherwise it is 0.
 */
public record Funnel(int dimension, boolean hierarchy) implements Target {
  public static final double SD = 1.5;
  private static final double MEAN_SD = 2;

  private int firstEffect() {
    return hierarchy ? 2 : 1;
  }

  /** Independent exact draws, with their gradients. */
  public Scores draws(int count, long seed) {
    RandomStream random = Posteriors.stream(seed);
    double[][] points =
        Stream.generate(() -> image(random.normals(dimension)))
            .limit(count)
            .toArray(double[][]::new);
    return new Scores(points, evaluate(points).gradients());
  }

  private double[] image(double[] z) {
    double mean = hierarchy ? MEAN_SD * z[1] : 0;
    double v = SD * z[0];
    return Vectors.of(
        dimension, j -> j == 0 ? v : j < firstEffect() ? mean : mean + Math.exp(v) * z[j]);
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    double[][] gradients = new double[points.length][dimension];
    return new Evaluation(
        Vectors.of(points.length, s -> logDensity(points[s], gradients[s])), gradients);
  }

  private double logDensity(double[] x, double[] gradient) {
    double mean = hierarchy ? x[1] : 0;
    double precision = Math.exp(-2 * x[0]);
    double log = -Math.pow(x[0] / SD, 2) / 2 - Math.pow(mean / MEAN_SD, 2) / 2;
    double byMean = -mean / (MEAN_SD * MEAN_SD);
    gradient[0] = -x[0] / (SD * SD);
    for (int j = firstEffect(); j < dimension; j++) {
      double offset = x[j] - mean;
      log -= x[0] + precision * offset * offset / 2;
      gradient[j] = -precision * offset;
      gradient[0] += precision * offset * offset - 1;
      byMean += precision * offset;
    }
    if (hierarchy) {
      gradient[1] = byMean;
    }
    return log;
  }
}
