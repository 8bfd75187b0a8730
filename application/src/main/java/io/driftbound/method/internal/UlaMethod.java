package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.pipeline.internal.Work;
import java.util.Optional;

/** The unadjusted Langevin chain, with the gradient from every row. */
final class UlaMethod extends ChainMethod {
  UlaMethod(Approximation.Langevin run) {
    super(run);
  }

  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work((double) rows * run.steps(), 0, 0));
  }
}
