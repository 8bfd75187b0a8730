package io.driftbound.method.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Skewness;
import java.util.List;
import java.util.Optional;

/** The Laplace approximation, moved to the posterior's mean as its third derivatives give it. */
record CorrectedMethod() implements Method {
  @Override
  public String phrase() {
    return "The corrected Laplace approximation";
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    double[] shift = Skewness.shiftFor("corrected", posterior);
    GaussianPartner shifted = GaussianPartner.shifted(shift);
    return new Transported(
        Optional.of(shift), reference -> GaussianError.of(reference, shifted, List.of()));
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return LaplaceMethod.remedy(posterior);
  }

  /**
   * Beside the Hessian, the correction takes each row's whitened length, and then one more pass.
   */
  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work(rows * (2.0 * dimension + 1), dimension, 0));
  }
}
