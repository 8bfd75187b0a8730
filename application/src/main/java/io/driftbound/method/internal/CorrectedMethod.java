package io.driftbound.method.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.posterior.internal.Posterior;
import java.util.List;
import java.util.Optional;

/** The Laplace approximation, moved to the posterior's mean as its third derivatives give it. */
record CorrectedMethod() implements Method {
  private static final String PROOF =
      "The proved bound is the Laplace approximation's plus the length of the correction, so only"
          + " the estimated one can show what the correction gains.";

  @Override
  public String phrase() {
    return "The corrected Laplace approximation";
  }

  @Override
  public Approximated approximate(Posterior posterior, Pipeline pipeline) {
    GaussianPartner shifted =
        GaussianPartner.shifted(posterior.rowsFor("corrected").expansion().shift());
    return (reference, samples) -> GaussianError.of(reference, shifted, List.of(PROOF));
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return "take exact draws with --exact-draws FILE or 'driftbound sample --sampler hmc'."
        + LaplaceMethod.NEARER_NORMAL;
  }

  /**
   * Beside the Hessian, the correction takes each row's whitened length, and then one more pass.
   */
  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work(rows * (2.0 * dimension + 1), dimension, 0));
  }
}
