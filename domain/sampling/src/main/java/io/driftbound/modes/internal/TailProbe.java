package io.driftbound.modes.internal;

import io.driftbound.linalg.internal.AffineMap;
import java.util.ArrayList;
import java.util.Arrays;
import io.driftbound.linalg.internal.Images;
import java.util.List;
import io.driftbound.target.Target;
import io.driftbound.linalg.internal.Vectors;
/**
 * Looks far out from a mode for a tail with no variance, which no sample would show for sure. Along a
 * ray a density that falls as r^(−α) has a variance only if α &gt; 3.
 */
final class TailProbe {
  /** Each distance in sds, with the α under which the next is tried. A Gaussian's first α is 100. */
  private static final double[][] STAGES = {{10, 8}, {100, 5}, {10_000, 3.01}};

  private TailProbe() {}

  /** The directions in which each coordinate moves by one sd, whose tails are heavy. */
  static List<double[]> heavy(Target target, AffineMap laplace) {
    int d = target.dimension();
    double[][] units = new double[d][];
    Arrays.setAll(units, laplace::direction);
    List<double[]> rays = List.of(Images.ofPoints(laplace.axes(), false, units));
    for (double[] stage : STAGES) {
      List<double[]> tried = rays;
      List<double[]> left = new ArrayList<>();
      new Differences(target, laplace.origin())
          .along(tried.size(), i -> Vectors.scaled(stage[0], tried.get(i)), (sides, i) -> {
            double back = stage[0] * Vectors.dot(sides.backGradient(), tried.get(i));
            double forward = -stage[0] * Vectors.dot(sides.forwardGradient(), tried.get(i));
            if (back < stage[1] || forward < stage[1]) {
              left.add(tried.get(i));
            }
          });
      rays = left;
    }
    return rays;
  }
}
