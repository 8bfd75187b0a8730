package io.driftbound.benchmark.oracle.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.util.FastMath;

/**
 * The exact law of one value.
 *
 * @param law that of the variable which the link takes to the value, worked out only when asked for
 */
public record Marginal(double mean, double sd, Link link, Function<Resolution, Distribution> law) {
  /** The error allowed for in a distance even when both resolutions agree, in sds. */
  private static final double LEAST_ERROR = 1e-4;

  /** A variable whose distribution function has a closed form. */
  public static Marginal of(double mean, double sd, Link link, Distribution law) {
    return new Marginal(mean, sd, link, resolution -> law);
  }

  /** A normal or a lognormal value. */
  public static Marginal of(NormalLaw law, Link link) {
    double mean = link.mean(law);
    double sd = link == Link.EXP ? mean * Math.sqrt(Math.expm1(law.sd() * law.sd())) : law.sd();
    return of(mean, sd, link, law.distribution());
  }

  /** The law of location + scale × the value, for a positive scale and no link. */
  public Marginal placed(double location, double scale) {
    return new Marginal(
        location + scale * mean,
        scale * sd,
        link,
        law.andThen(
            unit ->
                new Distribution(
                    x -> unit.cdf().applyAsDouble((x - location) / scale),
                    location + scale * unit.low(),
                    location + scale * unit.high())));
  }

  /** W1, in this value's sds, from the value that the link makes of a normal variable. */
  public Truth distanceFrom(NormalLaw other) {
    return distanceFrom(other, Resolution.FINE)
        .allowingFor(distanceFrom(other, Resolution.COARSE), 1);
  }

  /**
   * With F this law, G the other and g the link, W1 = ∫|G − F| dg = 2∫(G − F)⁺ dg + E_G g − E_F g.
   * The last integrand is under 1 − F, so G's upper tail, which g may stretch without limit, is
   * left to a closed form. The nodes are at G's scores sinh t, so that a long tail costs few.
   */
  private Truth distanceFrom(NormalLaw other, Resolution resolution) {
    Distribution exact = law.apply(resolution);
    DoubleUnaryOperator excess =
        t -> {
          double x = other.mean() + other.sd() * Math.sinh(t);
          double gap = other.cdf(x) - exact.cdf().applyAsDouble(x);
          return gap > 0 ? gap * link.slope(x) * other.sd() * Math.cosh(t) / sd : 0;
        };
    double area =
        Simpson.integral(
            excess,
            -FastMath.asinh(Masses.SDS),
            FastMath.asinh((exact.high() - other.mean()) / other.sd()),
            resolution);
    double distance = 2 * area + (link.mean(other) - mean) / sd;
    return new Truth(distance - LEAST_ERROR, distance + LEAST_ERROR);
  }
}
