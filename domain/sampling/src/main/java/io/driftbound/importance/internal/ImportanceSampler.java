package io.driftbound.importance.internal;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Self-normalised importance sampling from a proposal. Where exact draws are costly, most may be of
 * a cheap stand-in, which a few exact ones then correct without bias.
 */
public final class ImportanceSampler implements PosteriorSampler {
  private final String name;
  private final Schedule schedule;
  private final Proposal proposal;
  private final List<Draw> heavy;
  private final IntFunction<WeightedSample> samples;
  private final Function<PosteriorDraws, Optional<PosteriorSampler>> refit;

  /**
   * A cheap stand-in for the posterior.
   *
   * @param cheap gives its own draws
   * @param pairs gives an exact draw at each point, and then its own on the same random numbers
   * @param ratio its draws for each exact one, up to {@code most}
   */
  public record StandIn(Weigher cheap, Weigher pairs, int ratio, int most) {}

  private ImportanceSampler(
      String name,
      Schedule schedule,
      Proposal proposal,
      List<Draw> heavy,
      IntFunction<WeightedSample> samples,
      Function<PosteriorDraws, Optional<PosteriorSampler>> refit) {
    this.proposal = proposal;
    this.heavy = heavy;
    this.name = name;
    this.schedule = schedule;
    this.samples = samples;
    this.refit = refit;
  }

  /** The sampler all of whose draws are exact. */
  public static ImportanceSampler of(
      String name, SamplingContext context, Proposal proposal, Weigher weigher, Schedule schedule) {
    ImportanceDraws draws =
        new ImportanceDraws(proposal, weigher, context.random(), context.progress());
    int each = weigher.drawsPerPoint();
    return new ImportanceSampler(
        name,
        schedule,
        proposal,
        context.heavy(),
        size ->
            WeightedSample.clusters(
                weighty(draws.upTo((size + each - 1) / each)), each, context.basis()),
        failed -> Optional.empty());
  }

  /** The sampler with a stand-in. Its sizes count the exact draws. */
  public static ImportanceSampler of(
      String name, SamplingContext context, Proposal proposal, StandIn standIn, Schedule schedule) {
    ImportanceDraws cheap =
        new ImportanceDraws(proposal, standIn.cheap(), context.random(), Progress.SILENT);
    ImportanceDraws pairs =
        new ImportanceDraws(proposal, standIn.pairs(), context.random(), context.progress());
    return new ImportanceSampler(
        name + " with a control variate",
        schedule,
        proposal,
        context.heavy(),
        size ->
            WeightedSample.controlled(
                cheap.upTo(Math.min(standIn.most(), standIn.ratio() * size)),
                pairs.upTo(size),
                context.basis()),
        failed -> Optional.empty());
  }

  /** This sampler, with a way to a better one should its draws fall short. */
  public ImportanceSampler refittedBy(Function<PosteriorDraws, Optional<PosteriorSampler>> way) {

    return new ImportanceSampler(name, schedule, proposal, heavy, samples, way);
  }

  private static List<Draw> weighty(List<Draw> draws) {
    if (draws.stream().allMatch(Draw::isWeightless)) {
      throw new InputException(
          "The model has no density at any of "
              + draws.size()
              + " points about its mode. Check that it is smooth and positive there.");
    }
    return FarDraws.tamed(draws);
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public UncheckedDraws extendTo(int size) {
    WeightedSample sample = samples.apply(size);
    return new UncheckedDraws(
        name,
        proposal.map().map(map -> sample.standardised(inward(sample, map))).orElse(sample),
        knownMass(sample.points()[0].length),
        Optional.empty());
  }

  private double[] knownMass(int dimension) {
    List<Draw> known = heavy.stream().filter(draw -> draw.z().length == dimension).toList();
    return known.isEmpty()
        ? new double[0]
        : Vectors.minus(
            known.stream().mapToDouble(Draw::logDensity).toArray(),
            proposal.logDensities(Scores.of(known).points()));
  }

  /** A draw with no weight may lie where the map overflows, and is put at the origin. */
  private static Scores inward(WeightedSample sample, Transformation map) {
    Scores own = sample.standard().inward(map);
    double[] weights = sample.weights();
    for (int s = 0; s < weights.length; s++) {
      if (Math.abs(weights[s]) < FarDraws.NEGLIGIBLE
          || !Double.isFinite(Vectors.norm(own.points()[s]) + Vectors.norm(own.gradients()[s]))) {
        Arrays.fill(own.points()[s], 0);
        Arrays.fill(own.gradients()[s], 0);
      }
    }
    return own;
  }

  @Override
  public Optional<PosteriorSampler> successor(PosteriorDraws draws) {
    return refit.apply(draws);
  }
}
