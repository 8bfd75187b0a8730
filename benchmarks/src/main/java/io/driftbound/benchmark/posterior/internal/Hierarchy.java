package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Grid;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.oracle.internal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * yⱼ ~ N(θⱼ, sⱼ), θⱼ ~ N(μ, τ) and μ ~ N(0, S), with a half-Cauchy or a lognormal prior on τ. The
 * coordinates are μ, log τ, and either θ or η = (θ − μ)/τ. Given τ, all the rest are jointly
 * normal.
 */
final class Hierarchy implements Smooth {
  private final boolean centred;
  private final boolean cauchy;
  private final double strength;
  private final double priorScale;
  private final NormalLaw muPrior;
  private final double[] observed;
  private final double[] errors;
  private final Grid logTau;
  private final List<Value> values = new ArrayList<>();

  Hierarchy(int groups, boolean centred, Dice dice) {
    this.centred = centred;
    cauchy = dice.chance(0.7);
    strength = dice.logUniform(0.2, 10);
    double tau = dice.logUniform(0.05, 20);
    priorScale = tau * dice.logUniform(0.5, 4);
    muPrior = new NormalLaw(0, tau * dice.logUniform(3, 50));
    double mu = muPrior.draw(dice);
    errors =
        DoubleStream.generate(() -> tau / strength * dice.logUniform(0.5, 2))
            .limit(groups)
            .toArray();
    observed = Arrays.stream(errors).map(s -> mu + Math.hypot(tau, s) * dice.normal()).toArray();
    logTau =
        new Grid(
            point -> logMarginal(point[0]),
            new Span(Math.log(tau) - 50, Math.log(tau) + 25, 1 / Math.sqrt(2.0 * groups + 2)));
    List<Marginal> laws = logTau.mixtures(point -> given(Math.exp(point[0])));
    values.add(Value.of("mu", laws.get(0), 0));
    values.add(Value.of("log_tau", logTau.along(0, Link.IDENTITY), 1));
    for (int j = 0; j < groups; j++) {
      values.add(Value.of(Value.indexed(centred ? "theta" : "eta", j), laws.get(1 + j), 2 + j));
    }
    values.add(Value.of("tau", logTau.along(0, Link.EXP), 1));
    if (!centred && dice.chance(0.5)) {
      for (int j = 0; j < groups; j++) {
        values.add(
            new Value(Value.indexed("theta", j), laws.get(1 + groups + j), OptionalInt.empty()));
      }
    }
  }

  /** The log prior of log τ. */
  private double logPrior(double log) {
    double r = log - Math.log(priorScale);
    return cauchy ? r - Math.log1p(Math.exp(2 * r)) : -r * r / 2;
  }

  private double logPriorSlope(double log) {
    double r = log - Math.log(priorScale);
    return cauchy ? -Math.tanh(r) : -r;
  }

  /** By Bayes's rule at μ's conditional mean: p(y) = p(y | μ) p(μ) / p(μ | y). */
  private double logMarginal(double log) {
    double tau = Math.exp(log);
    NormalLaw mu = mu(tau);
    double sum = logPrior(log) + muPrior.logDensity(mu.mean()) - mu.logDensity(mu.mean());
    for (int j = 0; j < observed.length; j++) {
      double variance = tau * tau + errors[j] * errors[j];
      sum -= (Math.pow(observed[j] - mu.mean(), 2) / variance + Math.log(variance)) / 2;
    }
    return sum;
  }

  private NormalLaw mu(double tau) {
    double precision = Math.pow(muPrior.sd(), -2);
    double pull = 0;
    for (int j = 0; j < observed.length; j++) {
      double weight = 1 / (tau * tau + errors[j] * errors[j]);
      precision += weight;
      pull += weight * observed[j];
    }
    return new NormalLaw(pull / precision, 1 / Math.sqrt(precision));
  }

  /** The laws given τ of μ, of each η if those are coordinates, and of each θ. */
  private List<NormalLaw> given(double tau) {
    NormalLaw mu = mu(tau);
    List<NormalLaw> laws = new ArrayList<>(List.of(mu));
    List<NormalLaw> thetas = new ArrayList<>();
    for (int j = 0; j < observed.length; j++) {
      double variance = tau * tau + errors[j] * errors[j];
      double pooling = errors[j] * errors[j] / variance;
      double gain = tau / variance;
      double eta = gain * (observed[j] - mu.mean());
      if (!centred) {
        laws.add(new NormalLaw(eta, Math.sqrt(pooling + Math.pow(gain * mu.sd(), 2))));
      }
      thetas.add(
          new NormalLaw(
              mu.mean() + tau * eta,
              Math.sqrt(pooling * tau * tau + Math.pow(pooling * mu.sd(), 2))));
    }
    laws.addAll(thetas);
    return laws;
  }

  @Override
  public String description() {
    return String.format(
        Locale.ROOT,
        "%d groups, tau %.2g times the errors, %s prior",
        observed.length,
        strength,
        cauchy ? "half-Cauchy" : "lognormal");
  }

  @Override
  public int dimension() {
    return observed.length + 2;
  }

  @Override
  public List<Value> values() {
    return values;
  }

  @Override
  public double[] constrain(double[] point) {
    int d = dimension();
    double[] named = Arrays.copyOf(point, values.size());
    named[d] = Math.exp(point[1]);
    for (int k = d + 1; k < named.length; k++) {
      named[k] = point[0] + named[d] * point[k - d + 1];
    }
    return named;
  }

  @Override
  public double[] draw(Dice dice) {
    double[] point = new double[dimension()];
    point[1] = logTau.draw(dice)[0];
    double tau = Math.exp(point[1]);
    point[0] = mu(tau).draw(dice);
    for (int j = 0; j < observed.length; j++) {
      double effect = new NormalLaw(0, tau).given(observed[j] - point[0], errors[j]).draw(dice);
      point[2 + j] = centred ? point[0] + effect : effect / tau;
    }
    return point;
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double mu = point[0];
    double tau = Math.exp(point[1]);
    double log = muPrior.logDensity(mu) + logPrior(point[1]);
    gradient[0] = -mu / (muPrior.sd() * muPrior.sd());
    gradient[1] = logPriorSlope(point[1]);
    for (int j = 0; j < observed.length; j++) {
      double eta = centred ? (point[2 + j] - mu) / tau : point[2 + j];
      double residual = observed[j] - (centred ? point[2 + j] : mu + tau * eta);
      double pull = residual / (errors[j] * errors[j]);
      log -= (eta * eta + pull * residual) / 2 + (centred ? point[1] : 0);
      gradient[0] += centred ? eta / tau : pull;
      gradient[1] += centred ? eta * eta - 1 : pull * tau * eta;
      gradient[2 + j] = centred ? pull - eta / tau : pull * tau - eta;
    }
    return log;
  }
}
