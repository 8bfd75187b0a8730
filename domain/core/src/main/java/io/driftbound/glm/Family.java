package io.driftbound.glm;

import io.driftbound.failure.internal.Require;
import io.driftbound.glm.internal.KnownVariance;
import io.driftbound.glm.internal.Logistic;
import io.driftbound.glm.internal.NegativeBinomial;
import io.driftbound.glm.internal.Poisson;
import io.driftbound.glm.internal.Probit;
import io.driftbound.glm.internal.UnknownDispersion;
import io.driftbound.glm.internal.UnknownSigma;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/**
 * The log-likelihood φ(y, η) of one observation, which must be concave in the linear predictor η.
 * Its curvature w = −φ″ is called the weight. A family is added by an {@code Adapter<Family>}.
 */
public interface Family extends Serializable {

  /** The values that a response may take. */
  enum Response {
    /** A proportion of successes among trials: 0 or 1 for a single trial. */
    BINOMIAL,
    /** A whole number from 0 up. */
    COUNT,
    /** Any number, in whose units the default prior is then set. */
    CONTINUOUS
  }

  /** The log-likelihood of one block's rows. */
  @FunctionalInterface
  interface BlockLikelihood {
    /** The weighted sum of φ at η = offset + t. Each t is replaced by the slope of its term. */
    double evaluate(double[] t);
  }

  /** The name used in reports. */
  String name();

  /** The constants that were given for this family, by name, for a result's provenance. */
  default Map<String, Double> parameters() {
    return Map.of();
  }

  /** The values that the response may take. */
  Response response();

  /** φ, up to a term free of η. */
  double logLikelihood(double y, double eta);

  /** φ′. */
  double slope(double y, double eta);

  /** w = −φ″. */
  double weight(double y, double eta);

  /** w′ = −φ‴. */
  double weightSlope(double y, double eta);

  /** A finite linear predictor that fits one response well, from which the fit starts. */
  default double start(double y) {
    return 0;
  }

  /** The bounds that a proof needs. Without them the family still gets the estimated bracket. */
  default Optional<Envelope> envelope() {
    return Optional.empty();
  }

  /** Prepares a block for evaluation at many points. Override it to use the kernel's fast forms. */
  default BlockLikelihood likelihood(RowBlock block, RowKernel kernel) {
    return t -> {
      double sum = 0;
      for (int i = 0; i < block.size(); i++) {
        double eta = block.offset()[i] + t[i];
        sum += block.weight()[i] * logLikelihood(block.response()[i], eta);
        t[i] = block.weight()[i] * slope(block.response()[i], eta);
      }
      return sum;
    };
  }

  /** Binary or binomial responses with the logit link. */
  static Family logistic() {
    return new Logistic();
  }

  /** Binary or binomial responses with the normal distribution function as inverse link. */
  static Family probit() {
    return new Probit();
  }

  /** Counts with the log link. */
  static Family poisson() {
    return new Poisson();
  }

  /** Counts with the log link and variance μ + μ²/dispersion. */
  static Family negativeBinomial(double dispersion) {
    return new NegativeBinomial(Require.positive(Argument.DISPERSION, dispersion));
  }

  /**
   * Counts with the log link and variance μ + μ²/dispersion, where the dispersion is a parameter.
   */
  static Family negativeBinomial() {
    return new UnknownDispersion();
  }

  /** Measurements with normal errors of a known sd. */
  static Family gaussian(double sigma) {
    return new KnownVariance(Require.positive(Argument.SIGMA, sigma));
  }

  /** Measurements with normal errors, whose sd is a parameter. */
  static Family gaussian() {
    return new UnknownSigma();
  }
}
