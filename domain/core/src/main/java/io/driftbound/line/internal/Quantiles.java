package io.driftbound.line.internal;

import io.driftbound.quadrature.internal.Quadrature;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The quantiles of a law on the line. Each half is measured from its own end, so that both tails
 * keep their digits. The monotone coupling is optimal, so W2² = ∫₀¹ (F⁻¹(u) − G⁻¹(u))² du.
 */
public final class Quantiles {
  private static final int MOST_EVALUATIONS = 100_000;

  /** The error of a quantile, relative to the law's width, under which W2 is not resolved. */
  private static final double RESOLUTION = 1e-9;

  /** No mass under this matters, even at the end of a law's range. */
  private static final double LEAST_MASS = 1e-120;

  /** The integral goes this far, in the log of the mass, past its first cut. */
  private static final double DEPTH = 40;

  private final Half lower;
  private final Half upper;

  /**
   * A law by its two distribution functions.
   *
   * @param points ascending points that span the mass, with one in each valley between modes
   */
  public Quantiles(DoubleUnaryOperator cumulative, DoubleUnaryOperator survival, double[] points) {
    lower = new Half(cumulative, points);
    upper =
        new Half(
            x -> survival.applyAsDouble(-x), Arrays.stream(points).map(x -> -x).sorted().toArray());
  }

  /** W2 between this law and another. */
  public double w2(Quantiles other) {
    double noise = RESOLUTION * Math.max(width(), other.width());
    return Math.sqrt(
        lower.squaredDistance(other.lower, noise) + upper.squaredDistance(other.upper, noise));
  }

  private double width() {
    return Math.abs(-upper.quantile(0.25) - lower.quantile(0.25));
  }

  /** The half of a law that lies below its median. */
  private static final class Half {
    private final DoubleUnaryOperator cumulative;
    private final double[] points;
    private final double[] masses;

    Half(DoubleUnaryOperator cumulative, double[] points) {
      this.cumulative = cumulative;
      this.points = points;
      masses = Arrays.stream(points).map(cumulative).toArray();
    }

    /**
     * A quantile leaps across a valley, so the integral is cut at the mass of every point. It is
     * taken over the log of the mass, in which a tail is smooth.
     */
    double squaredDistance(Half other, double noise) {
      double[] cuts =
          DoubleStream.concat(
                  DoubleStream.of(0.5),
                  DoubleStream.concat(Arrays.stream(masses), Arrays.stream(other.masses)))
              .filter(mass -> mass > LEAST_MASS && mass <= 0.5)
              .map(Math::log)
              .sorted()
              .distinct()
              .toArray();
      return Quadrature.integral(
          log -> {
            double mass = Math.exp(log);
            return mass * Math.pow(quantile(mass) - other.quantile(mass), 2);
          },
          DoubleStream.concat(DoubleStream.of(cuts[0] - DEPTH), Arrays.stream(cuts)).toArray(),
          noise * noise);
    }

    double quantile(double mass) {
      int found = Arrays.binarySearch(masses, mass);
      int above = found >= 0 ? found : -found - 1;
      if (found >= 0 || above == 0 || above == points.length) {
        return points[Math.min(above, points.length - 1)];
      }
      double from = points[above - 1];
      double to = points[above];
      // A ratio's log is nearly linear in a tail, where a difference would also underflow.
      return new BrentSolver(0x1p-53, 0x1p-50 * (to - from), 0)
          .solve(
              MOST_EVALUATIONS,
              x -> Math.log(Math.max(LEAST_MASS, cumulative.applyAsDouble(x) / mass)),
              from,
              to);
    }
  }
}
