package io.driftbound.benchmark.oracle.internal;

/** One row's log-likelihood as a function of its linear predictor η, up to a constant. */
public sealed interface Likelihood {
  /** The log-likelihood of the response y. */
  double value(double y, double eta);

  /** Its first three derivatives in η. */
  Derivatives derivatives(double y, double eta);

  /** The mean of the response. */
  double mean(double eta);

  /** The first three derivatives of a function at a point. */
  record Derivatives(double first, double second, double third) {}

  /** A response of 1 with probability σ(η) = 1/(1 + exp(−η)), and otherwise 0. */
  record Logistic() implements Likelihood {
    @Override
    public double value(double y, double eta) {
      return trials(y, 1 - y, eta);
    }

    @Override
    public Derivatives derivatives(double y, double eta) {
      return trialDerivatives(y, 1 - y, eta);
    }

    @Override
    public double mean(double eta) {
      return sigmoid(eta);
    }
  }

  /** A response of 1 with probability Φ(η), and otherwise 0. */
  record Probit() implements Likelihood {
    @Override
    public double value(double y, double eta) {
      return Normal.logCdf((2 * y - 1) * eta);
    }

    @Override
    public Derivatives derivatives(double y, double eta) {
      double sign = 2 * y - 1;
      double t = sign * eta;
      double first = Normal.logCdfSlope(t);
      double second = -first * (first + t);
      return new Derivatives(sign * first, second, -sign * (second * (2 * first + t) + first));
    }

    @Override
    public double mean(double eta) {
      return Normal.cdf(eta);
    }
  }

  /** A count with mean and variance exp η. */
  record Poisson() implements Likelihood {
    /** Past this η, where no mass lies, the rate follows its tangent and so cannot overflow. */
    private static final double CEILING = 200;

    @Override
    public double value(double y, double eta) {
      return y * eta - mean(eta) * (1 + Math.max(0, eta - CEILING));
    }

    @Override
    public Derivatives derivatives(double y, double eta) {
      double rate = mean(eta);
      return new Derivatives(y - rate, -rate, -rate);
    }

    @Override
    public double mean(double eta) {
      return Math.exp(Math.min(eta, CEILING));
    }
  }

  /** A count with mean μ = exp η and variance μ + μ²/dispersion. */
  record NegativeBinomial(double dispersion) implements Likelihood {
    @Override
    public double value(double y, double eta) {
      return trials(y, dispersion, eta - Math.log(dispersion));
    }

    @Override
    public Derivatives derivatives(double y, double eta) {
      return trialDerivatives(y, dispersion, eta - Math.log(dispersion));
    }

    @Override
    public double mean(double eta) {
      return Math.exp(eta);
    }
  }

  /** A measurement of η with a normal error. */
  record Gaussian(double sigma) implements Likelihood {
    @Override
    public double value(double y, double eta) {
      return Normal.logDensity((y - eta) / sigma);
    }

    @Override
    public Derivatives derivatives(double y, double eta) {
      return new Derivatives((y - eta) / (sigma * sigma), -1 / (sigma * sigma), 0);
    }

    @Override
    public double mean(double eta) {
      return eta;
    }
  }

  private static double sigmoid(double t) {
    return 1 / (1 + Math.exp(-t));
  }

  /** The logarithm of σ(t)^successes σ(−t)^failures. */
  private static double trials(double successes, double failures, double t) {
    return Math.min(t, 0) * successes
        - Math.max(t, 0) * failures
        - (successes + failures) * Math.log1p(Math.exp(-Math.abs(t)));
  }

  private static Derivatives trialDerivatives(double successes, double failures, double t) {
    double p = sigmoid(t);
    double q = sigmoid(-t);
    double second = -(successes + failures) * p * q;
    return new Derivatives(successes * q - failures * p, second, second * (q - p));
  }
}
