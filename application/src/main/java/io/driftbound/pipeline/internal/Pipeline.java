package io.driftbound.pipeline.internal;

import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.ladder.internal.Ladder;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.random.internal.Seed;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Patience;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampleSize;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.usecase.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * One run's way from a model to its bounds. Opening varies by {@link Source}, approximating by
 * {@link Method}, sampling by the rungs of the {@link Ladder}, and bounding by the theorems that
 * the {@link Theorems} list.
 *
 * @param budget the chance with which any one bracket may miss
 * @param progress who hears how long work is going
 */
public record Pipeline(Backends backends, Seed seed, Risk budget, Progress progress) {
  /** Reads and fits a model, and searches for its mass. The caller closes the result. */
  public Opened open(Source source) {
    return source.open(this).searched(true, Optional.empty());
  }

  /**
   * Samples the exact posterior, and joins it to the theorems that can then be applied.
   *
   * @param size the number of draws, 0 for none, or empty to let a pilot run choose
   */
  public Reference sample(Posterior posterior, OptionalInt size, Streams stream) {
    return sample(posterior, size, stream, Patience.NONE);
  }

  /** The same, going on for as long as an approximation needs. */
  public Reference sample(
      Posterior posterior, OptionalInt size, Streams stream, Patience patience) {
    if (size.orElse(-1) == 0) {
      return reference(posterior, Optional.empty());
    }
    size.ifPresent(count -> requireSize(count, posterior));
    Function<PosteriorDraws, Reference> joined =
        Memo.of(draws -> reference(posterior, Optional.of(draws)));
    return joined.apply(
        new Ladder(
                new SamplingContext(posterior, size, algebra(), random(stream), progress()),
                new SampleSize(joined, patience))
            .sample());
  }

  private static void requireSize(int count, Posterior posterior) {
    int most = SamplingContext.mostAsked(posterior);
    Require.that(
        count >= SamplingContext.FEWEST_DRAWS && count <= most,
        Argument.SAMPLES,
        "from "
            + SamplingContext.FEWEST_DRAWS
            + " to "
            + Words.count(most)
            + " for this model, or 0 for a regression's proof alone",
        count);
  }

  private Reference reference(Posterior posterior, Optional<PosteriorDraws> draws) {
    if (draws.isEmpty() && posterior.rows().isEmpty()) {
      throw posterior.lacksRows(
          "The proof, which is all that " + Argument.SAMPLES.of(0) + " leaves,");
    }
    return new Reference(
        new SampledPosterior(posterior, draws, algebra(), seed, progress()), budget);
  }

  /** What a user should know of a sample before relying on it. */
  public static List<String> warnings(Reference reference) {
    List<String> warnings = new ArrayList<>();
    List<String> heavy = Modes.heavyTailsOf(reference.posterior());
    if (!heavy.isEmpty()) {
      warnings.add(
          "The posterior's tails are too heavy along "
              + Words.list(heavy)
              + ": it has no sd there, and may have no mean or no finite mass. So there is no upper"
              + " bound. A prior with lighter tails would cure that.");
    }
    reference
        .draws()
        .flatMap(draws -> warning(draws, reference.exact().isLogConcave()))
        .ifPresent(warnings::add);
    return warnings;
  }

  private static Optional<String> warning(PosteriorDraws draws, boolean logConcave) {
    if (!draws.reliable()) {
      return Optional.of(
          "The sampler did not pass its checks, so the estimated figures may be wrong: "
              + String.join("; ", draws.doubts())
              + (logConcave
                  ? ". Try a larger " + Argument.SAMPLES + " or a tighter prior."
                  : ". Other coordinates, such as uncentred effects, or a tighter prior may"
                      + " help."));
    }
    return draws.divergences() == 0
        ? Optional.empty()
        : Optional.of(
            Words.count(draws.divergences())
                + " of HMC's paths diverged. That is few, and its other checks passed, but"
                + " it may have missed a narrow region of little mass.");
  }

  /** What is needed to repeat this run on a model. */
  public Provenance provenance(Opened opened) {
    return provenance(opened.subject());
  }

  /** The same, given what reports say of the model. */
  public Provenance provenance(Subject subject) {
    Optional<String> sha256 = subject.sha256();
    return subject.regression().isPresent()
        ? backends.provenances().of(seed.value(), sha256)
        : backends.provenances().withoutRows(seed.value(), sha256);
  }

  /** One part's random stream, from its start. */
  public RandomStream random(Streams stream) {
    return stream.of(seed);
  }

  /** The back end that factorises. */
  public LinearAlgebra algebra() {
    return backends.algebra();
  }
}
