package io.driftbound.pdmp;

import io.driftbound.failure.internal.Require;
import io.driftbound.line.internal.Quantiles;
import io.driftbound.quadrature.internal.Quadrature;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Beta;

/**
 * The flow x′ = −a(x − mθ) + s, where θ switches between 0 and 1. In the stationary law (X − s/a)/m
 * is Beta(p/a, q/a).
 *
 * @param speed a
 * @param level m
 * @param rateOn p, the rate from 0 to 1
 * @param rateOff q, the rate from 1 to 0
 * @param shift s
 */
public record SwitchingFlow(double speed, double level, double rateOn, double rateOff, double shift)
    implements Pdmp {
  /** Refuses impossible constants. */
  public SwitchingFlow {
    Require.positive("speed", speed);
    Require.positive("level", level);
    Require.positive("rate-on", rateOn);
    Require.positive("rate-off", rateOff);
    Require.that(Double.isFinite(shift), "shift", "a finite number", shift);
  }

  @Override
  public int modes() {
    return 2;
  }

  @Override
  public double[] field(double[] x, int mode) {
    return new double[] {speed * (rest(mode) - x[0])};
  }

  @Override
  public double[] flow(double[] x, int mode, double time) {
    return new double[] {x[0] + (x[0] - rest(mode)) * Math.expm1(-speed * time)};
  }

  @Override
  public double rate(double[] x, int from, int to) {
    return from == 0 ? rateOn : rateOff;
  }

  @Override
  public double rateCeiling(double[] x, int mode, double horizon) {
    return rate(x, mode, 1 - mode);
  }

  /** The point that a mode's flow approaches. */
  public double rest(int mode) {
    return level * mode + shift / speed;
  }

  /** The stationary probability that θ = 1. */
  public double shareOn() {
    return rateOn / (rateOn + rateOff);
  }

  /** The stationary mean of X. */
  public double mean() {
    return rest(0) + level * shareOn();
  }

  /** The stationary P(X ≤ x). */
  public double cumulative(double x) {
    double place = Math.max(0, Math.min(1, (x - rest(0)) / level));
    return Beta.regularizedBeta(place, rateOn / speed, rateOff / speed);
  }

  /** The stationary density of X, which is 0 outside the open interval between the rests. */
  public double density(double x) {
    double place = (x - rest(0)) / level;
    double p = rateOn / speed;
    double q = rateOff / speed;
    return place > 0 && place < 1
        ? Math.exp((p - 1) * Math.log(place) + (q - 1) * Math.log1p(-place) - Beta.logBeta(p, q))
            / level
        : 0;
  }

  /** The exact W1 between the stationary laws of X under this flow and another. */
  public double distanceTo(SwitchingFlow other) {
    return Quadrature.integral(
        x -> Math.abs(cumulative(x) - other.cumulative(x)),
        DoubleStream.concat(points(), other.points()).sorted().distinct().toArray());
  }

  /** The exact W2 between the same laws. */
  public double w2To(SwitchingFlow other) {
    return quantiles().w2(other.quantiles());
  }

  private Quantiles quantiles() {
    SwitchingFlow mirrored = new SwitchingFlow(speed, level, rateOff, rateOn, -speed * rest(1));
    return new Quantiles(
        this::cumulative,
        x -> mirrored.cumulative(-x),
        points().filter(x -> x >= rest(0) && x <= rest(1)).sorted().distinct().toArray());
  }

  /** The ends of the law, and a grid over ten sds to each side of its mean. */
  private DoubleStream points() {
    double sd = level * Math.sqrt(shareOn() * (1 - shareOn()) / ((rateOn + rateOff) / speed + 1));
    return DoubleStream.concat(
        DoubleStream.of(rest(0), rest(1)),
        Arrays.stream(Quadrature.grid(mean() - 10 * sd, mean() + 10 * sd, 40)));
  }
}
