package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The order of a triangular map, and each coordinate's parents in it. They come from the gradient
 * alone: moving one coordinate shows which others' gradients change with it, and which set its
 * curvature.
 *
 * <p>Coordinates that many others lean on come first. So do those that set others' scales, and
 * those that are far from normal given the rest, since a map follows a normal coordinate's moving
 * mean and sd, and not its changing shape. Among many coordinates the order is found from the last
 * place back, and a tie counts for less once its other end has a place.
 *
 * @param parents for each coordinate, earlier ones, the one with the most effect on it first
 */
record Dependencies(int[] order, int[][] parents) {
  /** Past so many coordinates, each has fewer parents. */
  private static final int FEW = 24;

  private static final int MOST_PARENTS = 12;
  private static final int MOST_PARENTS_OF_MANY = 6;

  /**
   * A parent must move its child's mean by so many sds, or its log sd by as much, for each of its
   * own.
   */
  private static final double LEAST_EFFECT = 0.02;

  /** Setting another's scale counts so many times as much as a correlation, up to 1. */
  private static final double SCALE_WEIGHT = 10;

  /** The share of a tie that then goes. The rest lasts through the other parents. */
  private static final double FADING = 0.8;

  /** About the gradients that may be spent, on from one to four points. */
  private static final int BUDGET = 1200;

  private static final int MOST_POINTS = 4;
  private static final int BATCH = 128;

  /** Probes a target about some of its points. */
  static Dependencies of(Target target, Scores scores) {
    int d = scores.dimension();
    Probe probe =
        new Probe(
            target,
            Spreads.sds(scores.points()),
            typicalWidths(scores),
            new float[d][d],
            new float[d][d],
            new float[d][d],
            new double[d]);
    int count = Math.max(1, Math.min(MOST_POINTS, BUDGET / (2 * d)));
    for (int k = 0; k < count; k++) {
      probe.about(scores.points()[scores.size() - 1 - k], 1.0 / count);
    }
    int[] order = probe.order();
    return new Dependencies(order, probe.parents(order));
  }

  /** Each coordinate's sd when the others are fixed, from the median size of its gradient. */
  private static double[] typicalWidths(Scores scores) {
    return Arrays.stream(Images.transposed(scores.gradients()))
        .map(slopes -> Arrays.stream(slopes).map(Math::abs).toArray())
        .mapToDouble(sizes -> Spreads.orOne(0.67 / Spreads.median(sizes)))
        .toArray();
  }

  /**
   * What moving each coordinate has shown so far.
   *
   * @param effects for each coordinate, the mean square of each other's effect on it
   * @param onScales the part of that which is on its log sd
   * @param correlations those of each pair, given the rest
   * @param shapes how far each is from normal, given the rest
   */
  private record Probe(
      Target target,
      double[] sds,
      double[] widths,
      float[][] effects,
      float[][] onScales,
      float[][] correlations,
      double[] shapes) {
    void about(double[] centre, double weight) {
      int d = centre.length;
      Target.Evaluation here = target.evaluate(new double[][] {centre});
      for (int from = 0; from < d; from += BATCH) {
        int first = from;
        double[][] points = new double[2 * Math.min(BATCH, d - from)][];
        Arrays.setAll(
            points,
            s ->
                Vectors.plus(
                    centre,
                    (s % 2 == 0 ? 1 : -1) * widths[first + s / 2],
                    Vectors.unit(d, first + s / 2)));
        Target.Evaluation found = target.evaluate(points);
        for (int s = 0; s < points.length; s += 2) {
          double[] slope =
              Vectors.scaled(0.5, Vectors.minus(found.gradients()[s], found.gradients()[s + 1]));
          double[] bend =
              Vectors.plus(
                  Vectors.plus(found.gradients()[s], found.gradients()[s + 1]),
                  -2,
                  here.gradients()[0]);
          double rise =
              found.logDensities()[s] + found.logDensities()[s + 1] - 2 * here.logDensities()[0];
          add(first + s / 2, slope, bend, rise, weight);
        }
      }
    }

    /**
     * Takes in the first and second differences of the gradient along j, and the second of the
     * density.
     */
    private void add(int j, double[] slope, double[] bend, double rise, double weight) {
      if (!Double.isFinite(Vectors.norm(slope) + Vectors.norm(bend) + rise)) {
        shapes[j] += weight;
        return;
      }
      double curvature = Math.max(0.25, Math.abs(slope[j] * widths[j]));
      for (int k = 0; k < slope.length; k++) {
        if (k != j) {
          double onMean = Math.pow(sds[k] * slope[k], 2) / curvature;
          double onScale = Math.pow(sds[k] * bend[k] / curvature, 2);
          double correlation = Math.min(1, Math.abs(slope[k] * widths[k]) / Math.sqrt(curvature));
          effects[j][k] += (float) (weight * (onMean + onScale));
          onScales[j][k] += (float) (weight * onScale);
          correlations[j][k] += (float) (weight * correlation / 2);
          correlations[k][j] += (float) (weight * correlation / 2);
        }
      }
      // Both terms are 0 for a coordinate that is normal given the rest.
      shapes[j] +=
          weight
              * Math.min(
                  1,
                  Math.hypot(bend[j] * widths[j], 6 * (slope[j] * widths[j] - rise)) / curvature);
    }

    int[] order() {
      int d = shapes.length;
      double[] standing =
          Vectors.of(d, j -> shapes[j] + Vectors.sum(Vectors.of(d, k -> tie(j, k))));
      double fading = d > FEW ? FADING : 0;
      int[] order = new int[d];
      for (int place = d - 1; place >= 0; place--) {
        int loosest = Vectors.placeOfMax(Vectors.scaled(-1, standing));
        order[place] = loosest;
        Arrays.setAll(standing, j -> standing[j] - fading * tie(j, loosest));
        standing[loosest] = Double.POSITIVE_INFINITY;
      }
      return order;
    }

    /** Of two coordinates that change each other's curvature, the less normal one is the scale. */
    private double tie(int j, int k) {
      return correlations[j][k]
          + (shapes[j] > shapes[k] ? Math.min(1, SCALE_WEIGHT * onScales[k][j]) : 0);
    }

    /** From the last coordinate back. Taking one out ties its parents to each other. */
    int[][] parents(int[] order) {
      int d = order.length;
      int[][] parents = new int[d][];
      for (float[] squares : effects) {
        for (int k = 0; k < d; k++) {
          squares[k] = (float) Math.sqrt(squares[k]);
        }
      }
      for (int place = d - 1; place >= 0; place--) {
        float[] own = effects[order[place]];
        int[] chosen =
            Arrays.stream(order, 0, place)
                .filter(k -> own[k] > LEAST_EFFECT)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -own[k]))
                .limit(d > FEW ? MOST_PARENTS_OF_MANY : MOST_PARENTS)
                .mapToInt(k -> k)
                .toArray();
        for (int a : chosen) {
          for (int b : chosen) {
            effects[a][b] += (float) (own[a] * own[b] * Math.min(1, widths[a] / sds[a]));
          }
        }
        parents[order[place]] = chosen;
      }
      return parents;
    }
  }
}
