package io.driftbound.method.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.SkewError;
import io.driftbound.glm.internal.SkewMap;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Skewness;
import java.util.List;
import java.util.Optional;

/** The Laplace approximation, bent by the quadratic map that the third derivatives give. */
record SkewMethod() implements Method {
  @Override
  public String phrase() {
    return "The skew approximation";
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    SkewMap map = Skewness.mapFor("skew", posterior);
    return new Transported(Optional.empty(), reference -> new SkewError(reference, map));
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return LaplaceMethod.remedy(posterior);
  }

  /**
   * Beside the Hessian, each row is whitened and adds to T's distinct entries. A draw then takes Q.
   */
  @Override
  public Optional<Work> work(long rows, int dimension) {
    double tensor = (dimension + 1.0) * (dimension + 2.0) / 6;
    return Optional.of(
        new Work(
            rows * (2.0 * dimension + Math.ceil(tensor)), dimension * (dimension + 3.0) / 2, 0));
  }
}
