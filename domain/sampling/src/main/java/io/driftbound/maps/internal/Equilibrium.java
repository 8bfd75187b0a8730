package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.stream.Stream;

/**
 * A diagonal Gaussian that suits a density about one point, from a few dozen gradients however many
 * its coordinates are. Each round fits the diagonal map to the last one's own draws.
 */
public final class Equilibrium {
  private static final int ROUNDS = 6;
  private static final int POINTS = 12;
  private static final double FIRST_SD = 1e-3;

  /** The most by which an sd may grow in a round, since wild points can hang a solver. */
  private static final double GROWTH = 30;

  private Equilibrium() {}

  /** From N(0, I) to that Gaussian, which is centred at the point. */
  public static Chart about(Target density, double[] centre, RandomStream random) {
    int d = centre.length;
    Chart chart = Chart.diagonal(centre, Vectors.of(d, j -> FIRST_SD));
    for (int round = 0; round < ROUNDS; round++) {
      double[][] points =
          chart.outward(
              Stream.generate(() -> random.normals(d)).limit(POINTS).toArray(double[][]::new));
      Target.Evaluation found = density.evaluate(points);
      Scores scores =
          new Scores(points, found.gradients())
              .where(s -> Double.isFinite(found.logDensities()[s]));
      double[] last = chart.scales();
      double[] fitted =
          scores.size() > POINTS / 2 ? simplest(scores).scales() : Vectors.scaled(1 / GROWTH, last);
      chart = Chart.diagonal(centre, Vectors.of(d, j -> Math.min(fitted[j], GROWTH * last[j])));
    }
    return chart;
  }

  /** The diagonal map that some points and their gradients suggest. */
  public static Chart simplest(Scores scores) {
    return DiagonalFit.plain(scores.dimension()).chart(scores);
  }
}
