package io.driftbound.modes.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Looks far out from a mode for a tail with no variance, which no sample would show for sure. Along
 * a ray a density that falls as r^(−α) has a variance only if α &gt; 3, and one that does so in
 * every direction only if α &gt; d + 2.
 */
final class TailProbe {
  /**
   * Each distance in sds, with the α under which the next is tried. A Gaussian's first α is 100.
   */
  private static final double[][] STAGES = {{10, 8}, {100, 5}, {10_000, 3.01}};

  private static final int RANDOM_RAYS = 4;

  private TailProbe() {}

  /**
   * The heavy ones among the directions in which each coordinate moves by one sd, or else among
   * random ones.
   */
  static List<double[]> heavy(Target target, AffineMap laplace, RandomStream random) {
    int d = target.dimension();
    double[][] units = new double[d][];
    Arrays.setAll(units, laplace::direction);
    List<double[]> lines =
        heavy(target, laplace.origin(), Images.ofPoints(laplace.axes(), false, units), 1);
    if (!lines.isEmpty()) {
      return lines;
    }
    double[][] normals =
        Stream.generate(() -> random.normals(d)).limit(RANDOM_RAYS).toArray(double[][]::new);
    List<double[]> cone =
        heavy(
            target,
            laplace.origin(),
            Images.ofPoints(laplace.axes(), false, normals),
            (d + 2) / 3.0);
    return cone.size() == RANDOM_RAYS ? cone : List.of();
  }

  private static List<double[]> heavy(
      Target target, double[] mode, double[][] directions, double factor) {
    List<double[]> rays = List.of(directions);
    for (double[] stage : STAGES) {
      List<double[]> tried = rays;
      List<double[]> left = new ArrayList<>();
      new Differences(target, mode)
          .along(
              tried.size(),
              i -> Vectors.scaled(stage[0], tried.get(i)),
              (sides, i) -> {
                double back = stage[0] * Vectors.dot(sides.backGradient(), tried.get(i));
                double forward = -stage[0] * Vectors.dot(sides.forwardGradient(), tried.get(i));
                if (back < factor * stage[1] || forward < factor * stage[1]) {
                  left.add(tried.get(i));
                }
              });
      rays = left;
    }
    return rays;
  }
}
