package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Span;

/**
 * Student's t about 0. It is the normal law with an sd of scale/√λ, where λ ~ gamma(ν/2, ν/2) and ν
 * is the degrees of freedom.
 */
record StudentLaw(double freedom, double scale) {
  double logDensity(double x) {
    return -(freedom + 1) / 2 * Math.log1p(x * x / (freedom * scale * scale));
  }

  double slope(double x) {
    return -(freedom + 1) * x / (freedom * scale * scale + x * x);
  }

  /** The log density of log λ. */
  double logMixing(double logLambda) {
    return freedom / 2 * (logLambda - Math.exp(logLambda));
  }

  /** The sd given log λ. */
  double sd(double logLambda) {
    return scale * Math.exp(-logLambda / 2);
  }

  /** Where log λ can lie, given data within a few thousand scales. */
  Span mixingSpan() {
    return new Span(-70, 8, 1 / Math.sqrt(freedom + 2));
  }
}
