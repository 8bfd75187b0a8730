package io.driftbound.regression;

import io.driftbound.certificate.Basis;
import io.driftbound.estimate.internal.BracketPrecision;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.ladder.internal.Ladder;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.posterior.internal.DensityPosterior;
import io.driftbound.posterior.internal.Frame;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.RegressionPosterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Seed;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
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
    return new RegressionPosterior(
        model, model.map(), IntStream.range(0, model.dimension()).mapToObj(j -> "x" + j).toList());
  }

  public static PosteriorDraws draws(Posterior posterior, RandomStream random, OptionalInt size) {
    return new Ladder(Regression.ALGEBRA, random, Progress.SILENT)
        .sample(posterior, size, new BracketPrecision(posterior.frame().toOriginal()));
  }

  public static Reference reference(Posterior posterior, long seed, OptionalInt size) {
    Seed streams = new Seed(new XoshiroAdapter().create(null), seed);
    return new Reference(
        posterior,
        Optional.of(draws(posterior, Streams.POSTERIOR.of(streams), size)),
        Regression.ALGEBRA,
        streams,
        Progress.SILENT);
  }

  /** A density that is already whitened, and is declared log-concave. */
  public static Posterior declared(Target whitened) {
    int d = whitened.dimension();
    return new DensityPosterior(
        new Frame(whitened, AffineMap.identity(d), () -> 0),
        IntStream.range(0, d).mapToObj(j -> "x" + j).toList(),
        List.of(new LogConcavity(Basis.ASSUMED)));
  }
}
