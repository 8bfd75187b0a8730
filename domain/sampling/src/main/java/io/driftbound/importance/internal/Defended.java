package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Weights;
import java.util.stream.IntStream;

/**
 * A proposal that leaves a share of its draws to a wider one, in case it is too narrow somewhere.
 */
public record Defended(Proposal main, Proposal defence, double share) implements Proposal {
  private static final double SHARE = 0.1;
  private static final int DEGREES = 3;
  private static final double WIDTH = 2;

  /**
   * The mixture with a Student t on few degrees of freedom about each of its parts. That reaches
   * every radius, in any dimension, so a broad lobe or a long tail shows in the weights.
   */
  static Defended of(StudentMixture mixture) {
    return new Defended(
        mixture,
        new StudentMixture(
            mixture.parts().stream().map(part -> part.widened(WIDTH)).toList(), DEGREES),
        SHARE);
  }

  @Override
  public double[][] draw(int count, RandomStream random) {
    double[][] first = main.draw(count, random);
    double[][] second = defence.draw(count, random);
    return IntStream.range(0, count)
        .mapToObj(s -> random.uniform() < share ? second[s] : first[s])
        .toArray(double[][]::new);
  }

  @Override
  public double[] logDensities(double[][] points) {
    double[] first = main.logDensities(points);
    double[] second = defence.logDensities(points);
    return Vectors.of(
        points.length,
        s ->
            Weights.logSum(
                new double[] {Math.log(1 - share) + first[s], Math.log(share) + second[s]}));
  }
}
