package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.CorrectedError;
import io.driftbound.approximation.internal.CoupledChainError;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.approximation.internal.PlainLaplaceError;
import io.driftbound.approximation.internal.Reference;
import io.driftbound.approximation.internal.TaylorChainError;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStreams;
import jakarta.inject.Inject;
import java.util.OptionalInt;

/** Finds the error of each approximation that Driftbound can make itself. */
public final class Errors {
  private final Subsets subsets;
  private final RandomStreams streams;
  private final Progress progress;

  @Inject
  Errors(Subsets subsets, RandomStreams streams, Progress progress) {
    this.subsets = subsets;
    this.streams = streams;
    this.progress = progress;
  }

  /**
   * Does whatever fitting or simulation the approximation needs.
   *
   * @param samples the number of draws or of runs of a chain, or empty to let a pilot run choose
   */
  public ApproximationError of(
      Approximation approximation,
      Posterior posterior,
      Reference reference,
      OptionalInt samples,
      long seed) {
    if (approximation instanceof Approximation.Laplace) {
      return new PlainLaplaceError(reference.whitened());
    } else if (approximation instanceof Approximation.Corrected) {
      return new CorrectedError(reference);
    } else if (approximation instanceof Approximation.Subset subset) {
      return subsets.error(posterior, reference, subset, samples, seed);
    }
    Approximation.Langevin run = (Approximation.Langevin) approximation;
    ChainFrame frame =
        ChainFrame.of(run.scheme().preconditioned(), posterior.toOriginal(), reference.algebra());
    if (run.scheme().gradient() instanceof LangevinScheme.Taylor) {
      return new TaylorChainError(reference, frame, run.scheme().sizes(), run.steps());
    }
    return CoupledChainError.measure(
        reference,
        new LangevinChains(posterior.whitened(), frame, reference.algebra()),
        run,
        samples,
        Streams.CHAINS.of(streams, seed),
        progress);
  }
}
