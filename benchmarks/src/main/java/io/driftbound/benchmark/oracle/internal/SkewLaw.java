package io.driftbound.benchmark.oracle.internal;

import org.apache.commons.math3.linear.RealVector;

/**
 * The law of G + φ(G) in whitened coordinates, where G is standard normal, T is the third
 * derivative at the mode, m = ½ tr T, and φ(z) = m + (½T[z, z] − m)/3. The map folds, and both
 * sheets count.
 */
public record SkewLaw(Laplace fit) implements Law {
  private static final double SDS = 10;
  private static final int COARSE_NODES_EACH_SIDE = 25;

  /** For T &gt; 0 the map rises from a fold at −3/T, and each point beyond has a twin before it. */
  @Override
  public Quantiles factor(Axis axis, Resolution resolution) {
    RealVector step = fit.stepAlong(axis.direction());
    double third = fit.third(step, step, step);
    double size = Math.abs(third);
    double fold = -3 / size;
    Quantiles unfolded =
        fold < -SDS
            ? Quantiles.normal(0, 1, resolution)
            : Density.between(
                    g -> Normal.density(g) + Normal.density(2 * fold - g), fold, SDS, 2, resolution)
                .quantiles();
    Quantiles rising = unfolded.map(g -> g + size / 3 + size * g * g / 6);
    return third < 0 ? rising.mirrored() : rising;
  }

  /** With G = (g, h) and g along the axis, the marginal given h is a quadratic in g. */
  @Override
  public Distribution marginal(Axis axis, Resolution resolution) {
    RealVector along = fit.stepAlong(axis.direction());
    RealVector across = fit.stepAcross(axis.direction());
    double gg = fit.third(along, along, along) / 6;
    double gh = fit.third(along, along, across) / 3;
    double hh = fit.third(along, across, across) / 6;
    double constant = 2 * (gg + hh);
    int nodes = COARSE_NODES_EACH_SIDE * resolution.refinement();
    double width = SDS / nodes;
    double reach =
        Math.abs(constant) + SDS + SDS * SDS * (Math.abs(gg) + Math.abs(gh) + Math.abs(hh));
    return new Distribution(
        x -> {
          double sum = 0;
          for (int k = -nodes; k <= nodes; k++) {
            double h = k * width;
            sum +=
                width
                    * Normal.density(h)
                    * chanceNegative(gg, 1 + gh * h, constant + hh * h * h - x);
          }
          return sum;
        },
        -reach,
        reach);
  }

  /** The chance that aG² + bG + c is negative. */
  private static double chanceNegative(double a, double b, double c) {
    double discriminant = b * b - 4 * a * c;
    if (discriminant <= 0) {
      return a > 0 ? 0 : 1;
    }
    double q = -(Math.abs(b) + Math.sqrt(discriminant)) / 2;
    double near = Normal.cdf(c / q);
    double far = a == 0 ? 0 : Normal.cdf(q / a);
    return a >= 0 ? near - far : near + 1 - far;
  }
}
