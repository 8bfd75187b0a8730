package io.driftbound.groups.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.random.RandomStream;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A heavier-tailed law for the standard normal numbers that give the fixed coefficients. Where a
 * heavy-tailed prior, and not the data, holds a coefficient, the posterior keeps that prior's tails
 * until the data cut them off. A Gaussian never draws there, and so its weights cannot show what it
 * misses. Along each such coefficient the law is a mixture of normal ones, out to that width.
 */
public final class PriorTails {
  /** The data hold a coefficient if they alone would leave it less than so many times as wide. */
  private static final double HELD = 1.3;

  /** Data with under this share of the precision are lost in the fit's own error. */
  private static final double LEAST_SHARE = 1e-3;

  private static final double WIDEST = 1e4;

  /** The ratio of each part's sd to the last one's. Its share falls by the root of that. */
  private static final double STEP = 2.5;

  /** The share of the wide parts along one axis, and the most that those shares may sum to. */
  private static final double WIDE = 0.4;

  private static final double WIDE_IN_ALL = 1.2;

  private final List<Axis> axes;

  /** A unit vector, with the sds and shares of the parts along it. */
  private record Axis(double[] direction, double[] sds, double[] shares) {
    static Axis of(double[] direction, double widest, double wide) {
      int count = 1 + (int) Math.ceil(Math.log(widest) / Math.log(STEP));
      double[] sds = Vectors.of(count, k -> Math.pow(STEP, k));
      double[] shares = Vectors.of(count, k -> k == 0 ? 0 : 1 / Math.sqrt(sds[k]));
      shares = Vectors.scaled(wide / Vectors.sum(shares), shares);
      shares[0] = 1 - wide;
      return new Axis(direction, sds, shares);
    }

    double drawSd(RandomStream random) {
      double place = random.uniform();
      int part = 0;
      while (part < sds.length - 1 && place > shares[part]) {
        place -= shares[part++];
      }
      return sds[part];
    }

    double logDensity(double x) {
      return Weights.logSum(
          Vectors.of(sds.length, k -> Math.log(shares[k] / sds[k]) - Math.pow(x / sds[k], 2) / 2));
    }
  }

  private PriorTails(List<Axis> axes) {
    this.axes = axes;
  }

  /** Those that a fit at the scales' mode calls for. */
  static PriorTails at(ConditionalFit fit) {
    List<PriorLaw> laws = fit.model().priors().laws();
    if (fit.model().priors().areGaussian()) {
      return new PriorTails(List.of());
    }
    AffineMap numbers = fit.priorNumbers();
    double[] widths =
        Vectors.of(laws.size(), j -> width(laws.get(j), numbers.origin()[j], numbers.scale(j)));
    int[] loose = IntStream.range(0, widths.length).filter(j -> widths[j] > HELD).toArray();
    List<Axis> axes = new ArrayList<>();
    for (int j : loose) {
      double[] direction = numbers.direction(j);
      for (Axis earlier : axes) {
        Vectors.addScaled(
            direction, -Vectors.dot(direction, earlier.direction()), earlier.direction());
      }
      axes.add(
          Axis.of(
              Vectors.scaled(1 / Vectors.norm(direction), direction),
              widths[j],
              Math.min(WIDE, WIDE_IN_ALL / loose.length)));
    }
    return new PriorTails(axes);
  }

  /** How far the data alone would let a number go from its mode, in its present sds. */
  private static double width(PriorLaw law, double mode, double sd) {
    if (law.isGaussian()) {
      return 1;
    }
    double share = 1 - Math.max(0, law.curvature(mode)) * sd * sd;
    return share < LEAST_SHARE
        ? WIDEST
        : Math.hypot(1 / Math.sqrt(share), law.slope(mode) * sd / share);
  }

  /** Whether the law is N(0, I) itself. */
  public boolean areAbsent() {
    return axes.isEmpty();
  }

  /**
   * Turns standard normal numbers, whose last ones give the fixed coefficients, into a draw of this
   * law. It is symmetric about 0.
   *
   * @return the log of the standard normal density over this law's, at the draw
   */
  public double stretch(double[] normals, RandomStream random) {
    double logRatio = 0;
    for (Axis axis : axes) {
      double[] direction = axis.direction();
      int first = normals.length - direction.length;
      double along = Vectors.dot(direction, 0, normals, first, direction.length);
      double stretched = along * axis.drawSd(random);
      for (int j = 0; j < direction.length; j++) {
        normals[first + j] += (stretched - along) * direction[j];
      }
      logRatio -= stretched * stretched / 2 + axis.logDensity(stretched);
    }
    return logRatio;
  }
}
