package io.driftbound.method.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.DrawnError;
import io.driftbound.approximation.internal.GaussianError;
import io.driftbound.approximation.internal.NestedError;
import io.driftbound.approximation.internal.NoApproximation;
import io.driftbound.early.internal.DrawnStarts;
import io.driftbound.early.internal.Starts;
import io.driftbound.failure.InputException;
import io.driftbound.groups.internal.Nested;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.posterior.internal.Large;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
import io.driftbound.remedy.internal.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The Gaussian with the posterior's mode and its curvature there. */
record LaplaceMethod() implements Method {
  @Override
  public String phrase() {
    return "The Laplace approximation";
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    Optional<UnaryOperator<double[][]>> draws =
        posterior.capability(Large.class).flatMap(Large::laplace);
    if (draws.isPresent()) {
      return new AtMode(
          reference -> DrawnError.of(reference.exact(), draws.get()), own -> draws.get());
    }
    Optional<String> absence = posterior.capability(Modes.class).flatMap(Modes::absence);
    if (absence.isPresent()) {
      return (reference, samples) -> none(absence.get(), reference);
    }
    return posterior
        .capability(Nested.class)
        .<Approximated>map(
            nested ->
                (reference, samples) ->
                    new NestedError(
                        reference.exact(), nested, pipeline.random(Streams.APPROXIMATION)))
        .orElseGet(() -> new AtMode(GaussianError::laplace, own -> own.frame()::outward));
  }

  /**
   * The approximation at a joint mode.
   *
   * @param law from standard normal points to its draws in the model's own coordinates
   */
  private record AtMode(
      Function<Reference, ApproximationError> error,
      Function<OwnCoordinates, UnaryOperator<double[][]>> law)
      implements Approximated {
    @Override
    public ApproximationError error(Reference reference, OptionalInt samples) {
      return error.apply(reference);
    }

    @Override
    public Optional<Starts> starts(OwnCoordinates own, RandomStream random) {
      return Optional.of(new DrawnStarts(own.density(), law.apply(own), random));
    }
  }

  /** With no mode, only a sample that has passed its checks shows that the mass is finite. */
  private static ApproximationError none(String why, Reference reference) {
    if (!reference.exact().isReliable()) {
      throw new InputException(
          why
              + " So there is no Laplace approximation. Nor could the density be sampled, so it may"
              + " have no finite mass. Check its priors, or write the model in other coordinates.");
    }
    return NoApproximation.withoutMode(why);
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return remedy(posterior);
  }

  /** What to try where no approximation about the mode will do. */
  static String remedy(Posterior posterior) {
    return "use draws of the exact posterior, which "
        + Remedy.Action.TAKE_EXACT_DRAWS
        + "."
        + (posterior.rows().isPresent()
            ? " A tighter prior, fewer columns or merging rare levels brings a posterior nearer to"
                + " normal."
            : "");
  }

  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work((double) rows * dimension, dimension, 0));
  }
}
