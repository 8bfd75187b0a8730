package io.driftbound.certify.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
import io.driftbound.sample.Sample;
import io.driftbound.sample.internal.Draws;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.summaries.internal.ChainSummary;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Resampling;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Equally weighted draws of the exact posterior, as many as its sample is worth. */
final class ExactDraws {
  private static final int MOST = 4000;

  private ExactDraws() {}

  static Sample of(Reference reference, Opened opened, Pipeline pipeline) {
    Draws.requireWritable(reference.posterior().names());
    PosteriorDraws draws = plain(reference, pipeline);
    RandomStream random = pipeline.random(Streams.RESAMPLING);
    Optional<List<double[]>> kept = draws.sample().summary().map(ChainSummary::outputs);
    double[] weights =
        kept.map(all -> Vectors.of(all.size(), s -> 1.0 / all.size()))
            .orElseGet(draws.sample()::weights);
    double worth = Math.min(draws.diagnostics().effectiveSize(), weights.length);
    int[] chosen = Resampling.systematic(weights, (int) Math.max(1, Math.min(MOST, worth)), random);
    // In their own order, repeats and a chain's neighbours would pass for slow mixing.
    Resampling.shuffle(chosen, random);
    Matrix values =
        Matrix.copyOf(
            kept.map(all -> Arrays.stream(chosen).mapToObj(all::get).toArray(double[][]::new))
                .orElseGet(() -> valuesAt(chosen, draws.sample(), reference.posterior())));
    return Draws.of(
        new Draws.Run(draws.diagnostics().sampler(), chosen.length, 0, 1),
        opened.subject(),
        reference.posterior().names(),
        List.of(values),
        pipeline.provenance(opened));
  }

  private static double[][] valuesAt(int[] chosen, WeightedSample sample, Posterior posterior) {
    List<Draw> taken = Arrays.stream(chosen).mapToObj(sample.draws()::get).toList();
    return posterior.valuesAt(
        taken.stream().map(Draw::z).toArray(double[][]::new),
        taken.stream().map(Draw::outputs).toArray(double[][]::new));
  }

  /** A control variate's draws are mostly of its surrogate, so exact ones are then made afresh. */
  private static PosteriorDraws plain(Reference reference, Pipeline pipeline) {
    PosteriorDraws draws = reference.draws().orElseThrow();
    if (draws.sample().isPlain()) {
      return draws;
    }
    double share = draws.effectiveShare();
    double wanted = Math.min(MOST, draws.diagnostics().effectiveSize());
    int size =
        (int)
            Math.min(
                SamplingContext.mostDraws(reference.posterior()), Math.ceil(1.05 * wanted / share));
    return pipeline
        .sample(reference.posterior(), OptionalInt.of(size), Streams.EXACT_DRAWS)
        .draws()
        .orElseThrow();
  }
}
