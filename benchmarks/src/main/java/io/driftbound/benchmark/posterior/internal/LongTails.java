package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Distribution;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Gamma;

/**
 * Independent positive values with long upper tails, whose logs are the coordinates. Both are
 * named.
 */
record LongTails(String description, List<Factor> factors, List<Value> values) implements Smooth {
  /** The law of one coordinate. */
  private interface Factor {
    Marginal marginal(Link link);

    double draw(Dice dice);

    double logDensity(double x);

    double slope(double x);
  }

  private record Lognormal(NormalLaw law) implements Factor {
    @Override
    public Marginal marginal(Link link) {
      return Marginal.of(law, link);
    }

    @Override
    public double draw(Dice dice) {
      return law.draw(dice);
    }

    @Override
    public double logDensity(double x) {
      return law.logDensity(x);
    }

    @Override
    public double slope(double x) {
      return (law.mean() - x) / (law.sd() * law.sd());
    }
  }

  private record InverseGamma(double shape, double logScale) implements Factor {
    @Override
    public Marginal marginal(Link link) {
      Distribution law =
          new Distribution(
              x -> x < logScale - 6 ? 0 : Gamma.regularizedGammaQ(shape, Math.exp(logScale - x)),
              logScale - 6,
              logScale + 36 / shape);
      double mean = Math.exp(logScale) / (shape - 1);
      return link == Link.EXP
          ? Marginal.of(mean, mean / Math.sqrt(shape - 2), link, law)
          : Marginal.of(
              logScale - Gamma.digamma(shape), Math.sqrt(Gamma.trigamma(shape)), link, law);
    }

    @Override
    public double draw(Dice dice) {
      return logScale - Math.log(dice.gamma(shape));
    }

    @Override
    public double logDensity(double x) {
      return -shape * x - Math.exp(logScale - x);
    }

    @Override
    public double slope(double x) {
      return Math.exp(logScale - x) - shape;
    }
  }

  static LongTails of(int dimension, Dice dice) {
    boolean lognormal = dice.chance(0.5);
    double worst = lognormal ? dice.uniform(0.5, 1.6) : dice.logUniform(2.5, 8);
    List<Factor> factors = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (int j = 0; j < dimension; j++) {
      double milder = j == 0 ? 1 : dice.logUniform(1, 5);
      double location = 3 * dice.normal();
      Factor factor =
          lognormal
              ? new Lognormal(new NormalLaw(location, worst / milder))
              : new InverseGamma(worst * milder, location);
      factors.add(factor);
      values.add(Value.of(Value.indexed("log_scale", j), factor.marginal(Link.IDENTITY), j));
      values.add(Value.of(Value.indexed("scale", j), factor.marginal(Link.EXP), j));
    }
    String kind = lognormal ? "lognormal, log sd up to" : "inverse gamma, shape down to";
    return new LongTails(String.format(Locale.ROOT, "%s %.2g", kind, worst), factors, values);
  }

  @Override
  public int dimension() {
    return factors.size();
  }

  @Override
  public double[] draw(Dice dice) {
    return factors.stream().mapToDouble(factor -> factor.draw(dice)).toArray();
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double log = 0;
    for (int j = 0; j < point.length; j++) {
      log += factors.get(j).logDensity(point[j]);
      gradient[j] = factors.get(j).slope(point[j]);
    }
    return log;
  }
}
