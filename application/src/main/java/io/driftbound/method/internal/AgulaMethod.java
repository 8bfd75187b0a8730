package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.TaylorChainError;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.posterior.internal.Posterior;
import java.util.Optional;

/** The unadjusted Langevin chain on the Taylor drift, whose law is known without running it. */
final class AgulaMethod extends ChainMethod {
  AgulaMethod(Approximation.Langevin run) {
    super(run);
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    ChainFrame frame = chains(posterior, pipeline).frame();
    return (reference, samples) ->
        new TaylorChainError(reference, frame, run.scheme().sizes(), run.steps());
  }

  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work((double) rows * dimension, (double) dimension * run.steps(), 0));
  }
}
