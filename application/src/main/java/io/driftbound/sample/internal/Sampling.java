package io.driftbound.sample.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Streams;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sample.Sample;
import io.driftbound.sample.SampleRequest;
import io.driftbound.source.internal.DensitySource;
import io.driftbound.source.internal.RegressionSource;
import io.driftbound.usecase.UseCase;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Runs a sampler on a posterior. */
public final class Sampling implements UseCase<SampleRequest, Sample> {
  /** The most numbers that are held, as draws times coefficients. */
  private static final long MOST_NUMBERS = 50_000_000;

  private final Backends backends;

  @Inject
  Sampling(Backends backends) {
    this.backends = backends;
  }

  @Override
  public Sample run(SampleRequest request) {
    Require.that(
        request.thin() <= request.steps(),
        Argument.THIN,
        "at most " + Argument.STEPS + ", " + Words.count(request.steps()),
        (double) request.thin());
    Pipeline pipeline = backends.pipeline(request.seed());
    Recipes.Recipe recipe = Recipes.of(request.sampler());
    Source source =
        request
            .density()
            .<Source>map(density -> new DensitySource(density, Optional.empty()))
            .orElseGet(() -> new RegressionSource(recipe.reading(request.model())));
    try (Opened opened = pipeline.open(source)) {
      Posterior posterior = opened.posterior();
      requireRoom(request, posterior.names());
      Draws.requireWritable(posterior.names());
      Chains chains =
          new Chains(request, pipeline, pipeline.random(Streams.SAMPLER), new ArrayList<>());
      List<Matrix> draws = recipe.draws(posterior, chains);
      return Draws.of(
          new Draws.Run(
              request.sampler().name().toLowerCase(Locale.ROOT),
              request.steps(),
              request.warmUp(),
              request.thin()),
          opened.subject().withWarnings(chains.warnings()),
          posterior.names(),
          draws,
          pipeline.provenance(opened));
    }
  }

  private static void requireRoom(SampleRequest request, List<String> names) {
    long kept = request.steps() / request.thin();
    if (kept > MOST_NUMBERS / names.size() / request.chains()) {
      throw new InputException(
          Words.count(request.chains())
              + " chains of "
              + Words.count(kept)
              + " draws are more than the "
              + Words.count(MOST_NUMBERS)
              + " numbers that can be kept. Raise "
              + Argument.THIN
              + ", or lower "
              + Argument.STEPS
              + " or "
              + Argument.CHAINS
              + ".");
    }
  }
}
