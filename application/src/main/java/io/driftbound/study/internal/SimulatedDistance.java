package io.driftbound.study.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.SampleMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * W1 between the draws of two processes.
 *
 * @param note how it was found, or why it was not
 * @param failed whether the simulation was tried and stopped by an error
 */
record SimulatedDistance(Optional<SampleMean> w1, String note, boolean failed) {
  private static final int GROUPS = 8;
  private static final int MOST_AXES = 4;

  static SimulatedDistance absent(String reason, boolean failed) {
    return new SimulatedDistance(
        Optional.empty(), "There is no simulated distance. " + reason, failed);
  }

  /**
   * The greatest W1 between images of the draws under a few 1-Lipschitz functions, which on the
   * line is W1 itself. Its error is by the jackknife, over groups of whole paths.
   */
  static SampleMean between(double[][] first, double[][] second) {
    ToDoubleFunction<double[]> best = x -> x[0];
    double greatest = -1;
    for (ToDoubleFunction<double[]> view : views(first, second)) {
      double distance = without(-1, view, first, second);
      if (distance > greatest) {
        greatest = distance;
        best = view;
      }
    }
    double[] partial = new double[GROUPS];
    for (int group = 0; group < GROUPS; group++) {
      partial[group] = without(group, best, first, second);
    }
    return new SampleMean(greatest, (GROUPS - 1) * SampleMean.of(partial).standardError());
  }

  private static List<ToDoubleFunction<double[]>> views(double[][] first, double[][] second) {
    int dimension = first[0].length;
    List<ToDoubleFunction<double[]>> views = new ArrayList<>();
    IntStream.range(0, Math.min(dimension, MOST_AXES)).forEach(j -> views.add(x -> x[j]));
    if (dimension > 1) {
      double[] centre = mean(first);
      double[] shift = Vectors.minus(mean(second), centre);
      double length = Math.max(Double.MIN_NORMAL, Vectors.norm(shift));
      views.add(x -> Vectors.dot(x, shift) / length);
      views.add(x -> Vectors.norm(Vectors.minus(x, centre)));
    }
    return views;
  }

  private static double without(
      int group, ToDoubleFunction<double[]> view, double[][] first, double[][] second) {
    double[] left = sorted(group, view, first);
    double[] right = sorted(group, view, second);
    return Vectors.sum(Vectors.of(left.length, i -> Math.abs(left[i] - right[i]))) / left.length;
  }

  private static double[] sorted(int omitted, ToDoubleFunction<double[]> view, double[][] draws) {
    return IntStream.range(0, draws.length)
        .filter(i -> i / (draws.length / GROUPS) != omitted)
        .mapToDouble(i -> view.applyAsDouble(draws[i]))
        .sorted()
        .toArray();
  }

  private static double[] mean(double[][] draws) {
    double[] mean = new double[draws[0].length];
    Arrays.stream(draws).forEach(x -> Vectors.addScaled(mean, 1.0 / draws.length, x));
    return mean;
  }
}
