package io.driftbound.prior.internal;

import io.driftbound.failure.internal.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The prior of one number. On a scale it is cut at 0, which changes only its constant. */
public sealed interface PriorLaw {
  /** The law as a prior statement writes it. */
  String text();

  /** The log density, up to a constant. */
  double logDensity(double x);

  /** Its derivative. */
  double slope(double x);

  /** Minus its second derivative. */
  double curvature(double x);

  /** A normal law with about its place and width, unless it is flat. */
  Optional<Normal> likeness();

  /** Whether its log density is a quadratic. */
  default boolean isGaussian() {
    return false;
  }

  /** Whether it has no mass under 0. */
  default boolean isPositive() {
    return false;
  }

  /** The log density of t = log x, with the Jacobian. */
  default double logDensityOfLog(double t) {
    return logDensity(Math.exp(t)) + t;
  }

  /** The derivative of that. */
  default double slopeOfLog(double t) {
    return slope(Math.exp(t)) * Math.exp(t) + 1;
  }

  private static String call(String name, double... arguments) {
    MathContext digits = new MathContext(6);
    return Arrays.stream(arguments)
        .mapToObj(argument -> Words.number(new BigDecimal(argument).round(digits).doubleValue()))
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  /** No prior. */
  record Flat() implements PriorLaw {
    @Override
    public String text() {
      return "flat";
    }

    @Override
    public double logDensity(double x) {
      return 0;
    }

    @Override
    public double slope(double x) {
      return 0;
    }

    @Override
    public double curvature(double x) {
      return 0;
    }

    @Override
    public Optional<Normal> likeness() {
      return Optional.empty();
    }

    @Override
    public boolean isGaussian() {
      return true;
    }
  }

  /** N(mean, sd²). */
  record Normal(double mean, double sd) implements PriorLaw {
    @Override
    public String text() {
      return call("normal", mean, sd);
    }

    @Override
    public double logDensity(double x) {
      return (x - mean) * slope(x) / 2;
    }

    @Override
    public double slope(double x) {
      return (mean - x) / sd / sd;
    }

    @Override
    public double curvature(double x) {
      return 1 / sd / sd;
    }

    @Override
    public Optional<Normal> likeness() {
      return Optional.of(this);
    }

    @Override
    public boolean isGaussian() {
      return true;
    }
  }

  /** Student's t, which on one degree of freedom is Cauchy's law. */
  record Student(double degrees, double centre, double scale) implements PriorLaw {
    @Override
    public String text() {
      return degrees == 1
          ? call("cauchy", centre, scale)
          : call("student_t", degrees, centre, scale);
    }

    @Override
    public double logDensity(double x) {
      double z = (x - centre) / scale;
      return -(degrees + 1) / 2 * Math.log1p(z * z / degrees);
    }

    @Override
    public double slope(double x) {
      double z = (x - centre) / scale;
      return -(degrees + 1) * z / (degrees + z * z) / scale;
    }

    @Override
    public double curvature(double x) {
      double z = (x - centre) / scale;
      double total = degrees + z * z;
      return (degrees + 1) / total * (degrees - z * z) / total / scale / scale;
    }

    @Override
    public Optional<Normal> likeness() {
      return Optional.of(new Normal(centre, scale));
    }
  }

  /** The gamma law, which with shape 1 is the exponential. */
  record GammaLaw(double shape, double rate) implements PriorLaw {
    @Override
    public String text() {
      return shape == 1 ? call("exponential", rate) : call("gamma", shape, rate);
    }

    @Override
    public double logDensity(double x) {
      return (shape - 1) * Math.log(x) - rate * x;
    }

    @Override
    public double slope(double x) {
      return (shape - 1) / x - rate;
    }

    @Override
    public double curvature(double x) {
      return (shape - 1) / x / x;
    }

    @Override
    public double logDensityOfLog(double t) {
      return shape * t - rate * Math.exp(t);
    }

    @Override
    public double slopeOfLog(double t) {
      return shape - rate * Math.exp(t);
    }

    @Override
    public Optional<Normal> likeness() {
      return Optional.of(new Normal(shape / rate, Math.sqrt(shape) / rate));
    }

    @Override
    public boolean isPositive() {
      return true;
    }
  }

  /** The law whose inverse is gamma(shape, scale). */
  record InverseGamma(double shape, double scale) implements PriorLaw {
    @Override
    public String text() {
      return call("inv_gamma", shape, scale);
    }

    @Override
    public double logDensity(double x) {
      return -(shape + 1) * Math.log(x) - scale / x;
    }

    @Override
    public double slope(double x) {
      return (scale / x - shape - 1) / x;
    }

    @Override
    public double curvature(double x) {
      return (2 * scale / x - shape - 1) / x / x;
    }

    @Override
    public Optional<Normal> likeness() {
      return Optional.of(new Normal(scale / shape, scale / shape / Math.sqrt(shape)));
    }

    @Override
    public boolean isPositive() {
      return true;
    }
  }
}
