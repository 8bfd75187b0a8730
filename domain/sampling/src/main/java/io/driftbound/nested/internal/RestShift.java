package io.driftbound.nested.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A Gaussian for the normal numbers that give the rest of a latent vector, with independent entries
 * and a mean that is linear in the scales z.
 *
 * @param centre the mean of the z that it was fitted to
 * @param spreads their sds
 * @param means the mean at that centre, and then its slope in each of z's standardised coordinates
 */
record RestShift(double[] centre, double[] spreads, double[][] means, double[] sds) {
  /** Past so many sds of z the line is not followed further. */
  private static final double REACH = 3;

  /**
   * The last entries, where the fixed coefficients are, get a margin that many could not afford.
   */
  private static final int WIDENED = 12;

  private static final double MARGIN = 1.06;

  /** The log density's gradients at two opposite offsets from a mean. */
  record Lesson(double[] z, double[] mean, double[] offset, double[] forward, double[] back) {
    boolean isFinite() {
      return Double.isFinite(Vectors.norm(forward) + Vectors.norm(back));
    }
  }

  /** N(0, I). */
  static RestShift none(int scales, int size) {
    return new RestShift(
        new double[scales],
        Vectors.of(scales, j -> 1),
        new double[scales + 1][size],
        Vectors.of(size, j -> 1));
  }

  private double[] features(double[] z) {
    return Vectors.of(
        z.length + 1,
        j ->
            j == 0
                ? 1
                : Math.max(-REACH, Math.min(REACH, (z[j - 1] - centre[j - 1]) / spreads[j - 1])));
  }

  double[] meanAt(double[] z) {
    return Vectors.mean(means, features(z));
  }

  double logVolume() {
    return Arrays.stream(sds).map(Math::log).sum();
  }

  /**
   * One Newton step towards the Gaussian under which the gradient has mean 0, and falls with each
   * entry as that Gaussian's own does.
   */
  RestShift refitted(List<Optional<Lesson>> given, double[] givenWeights, LinearAlgebra algebra) {
    int[] kept =
        IntStream.range(0, given.size())
            .filter(s -> given.get(s).isPresent() && givenWeights[s] > 0)
            .toArray();
    if (kept.length < 4 * means.length) {
      return this;
    }
    List<Lesson> lessons = Arrays.stream(kept).mapToObj(s -> given.get(s).orElseThrow()).toList();
    double[] weights =
        Weights.fromLogs(Vectors.of(kept.length, s -> Math.log(givenWeights[kept[s]])));
    double[][] points = lessons.stream().map(Lesson::z).toArray(double[][]::new);
    Matrix spread = Weights.covariance(points, points, weights);
    double[] curvatures = Vectors.of(sds.length, j -> curvature(lessons, weights, j));
    RestShift next =
        new RestShift(
            Vectors.mean(points, weights),
            Vectors.of(centre.length, j -> Math.sqrt(spread.get(j, j)) + 1e-6),
            means,
            Vectors.of(
                sds.length,
                j -> (j >= sds.length - WIDENED ? MARGIN : 1) / Math.sqrt(curvatures[j])));
    double[][] features = Arrays.stream(points).map(next::features).toArray(double[][]::new);
    Matrix weighted = Matrix.of(means.length, kept.length, (i, s) -> weights[s] * features[s][i]);
    Matrix targets =
        Matrix.of(
            kept.length,
            sds.length,
            (s, j) -> {
              Lesson lesson = lessons.get(s);
              double step =
                  (lesson.forward()[j] + lesson.back()[j]) / 2 / Math.max(0.7, curvatures[j]);
              return lesson.mean()[j] + step / Math.hypot(1, step / 20);
            });
    return algebra
        .whitening(
            weighted.times(Matrix.copyOf(features)).plus(Matrix.identity(means.length).times(1e-4)))
        .map(
            axes ->
                new RestShift(
                    next.centre,
                    next.spreads,
                    axes.times(axes.transpose().times(weighted.times(targets))).toArray(),
                    next.sds))
        .orElse(this);
  }

  private static double curvature(List<Lesson> lessons, double[] weights, int entry) {
    double fall = 0;
    double square = 0;
    for (int s = 0; s < weights.length; s++) {
      Lesson lesson = lessons.get(s);
      fall +=
          weights[s]
              * lesson.offset()[entry]
              * (lesson.back()[entry] - lesson.forward()[entry])
              / 2;
      square += weights[s] * lesson.offset()[entry] * lesson.offset()[entry];
    }
    return Math.max(0.25, Math.min(2, fall / square));
  }
}
