package io.driftbound.regression;

import io.driftbound.certificate.Basis;
import io.driftbound.draws.internal.DrawSeries;
import io.driftbound.draws.internal.DrawsError;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.ladder.internal.Ladder;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.random.internal.Seed;
import io.driftbound.reference.internal.Patience;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampleSize;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.standard.random.internal.XoshiroAdapter;
import io.driftbound.target.Target;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Regressions taken through the ladder, as the pipeline takes them. */
public final class Sampled {
  private Sampled() {}

  public static Posterior posterior(WhitenedGlm model) {
    return Posterior.ofRows(model, model.map(), names(model.dimension()));
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(j -> "x" + j).toList();
  }

  public static PosteriorDraws draws(Posterior posterior, RandomStream random, OptionalInt size) {
    return new Ladder(
            new SamplingContext(posterior, size, Regression.ALGEBRA, random, Progress.SILENT),
            new SampleSize(draws -> reference(posterior, draws, 0, Risk.USUAL), Patience.NONE))
        .sample();
  }

  public static Reference reference(Posterior posterior, long seed, OptionalInt size) {
    return reference(posterior, draws(posterior, Regression.stream(seed), size), seed, Risk.USUAL);
  }

  public static Reference reference(
      Posterior posterior, PosteriorDraws draws, long seed, Risk budget) {
    Seed streams = new Seed(new XoshiroAdapter().create(null), seed);
    return new Reference(
        new SampledPosterior(
            posterior, Optional.of(draws), Regression.ALGEBRA, streams, Progress.SILENT),
        budget);
  }

  /** The error of draws that hold every value. */
  public static DrawsError errorOf(Reference reference, double[][] draws, boolean gaussian) {
    return new DrawsError(
        reference,
        IntStream.range(0, draws[0].length).boxed().toList(),
        draws,
        DrawSeries.ofValues(draws),
        gaussian);
  }

  /** A density that is already whitened, and is declared log-concave. */
  public static Posterior declared(Target whitened) {
    AffineMap same = AffineMap.identity(whitened.dimension());
    return new Posterior(
            new Frame(whitened, Optional.of(same), () -> 0),
            Value.coordinates(names(whitened.dimension()), same),
            Yardstick.LAPLACE)
        .with(new LogConcavity(Basis.ASSUMED));
  }
}
