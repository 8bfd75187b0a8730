package io.driftbound.modes.internal;

import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.NamedDensity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Names the values that move most along a direction, each against how much it moves along others.
 */
record Culprits(NamedDensity density, RandomStream random) {
  private static final int PROBES = 32;
  private static final double STEP = 1e-4;
  private static final int MOST_NAMED = 8;

  /** The names, the one that moves most first, given a length for each coordinate. */
  List<String> along(double[] point, double[] direction, double[] scales) {
    int d = point.length;
    double length = Vectors.norm(Vectors.of(d, j -> direction[j] / scales[j]));
    double[][] points = new double[PROBES + 2][];
    points[0] = point;
    points[1] = Vectors.plus(point, STEP / length, direction);
    for (int k = 2; k < points.length; k++) {
      points[k] =
          Vectors.of(d, j -> point[j] + (random.uniform() < 0.5 ? -STEP : STEP) * scales[j]);
    }
    double[][] values = density.constrain(points);
    double[] moves =
        Vectors.of(
            values[0].length,
            j -> {
              double usual = Vectors.norm(Vectors.of(PROBES, k -> values[k + 2][j] - values[0][j]));
              double move = Math.abs(values[1][j] - values[0][j]) / usual;
              return Double.isFinite(move) ? move : 0;
            });
    double most = Vectors.max(moves);
    return IntStream.range(0, moves.length)
        .filter(j -> moves[j] > 0.25 * most)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -moves[j]))
        .limit(MOST_NAMED)
        .map(density.names()::get)
        .toList();
  }

  /**
   * The same as part of a sentence. Where no value moves, it names the coordinate that moves most.
   */
  String phrase(double[] point, double[] direction, double[] scales) {
    List<String> names = along(point, direction, scales);
    if (!names.isEmpty()) {
      return Words.list(names);
    }
    int most =
        Vectors.placeOfMax(Vectors.of(point.length, j -> Math.abs(direction[j] / scales[j])));
    return "coordinate " + (most + 1);
  }
}
