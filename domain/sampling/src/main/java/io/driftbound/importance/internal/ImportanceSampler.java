package io.driftbound.importance.internal;

import io.driftbound.failure.InputException;
import io.driftbound.progress.Progress;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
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
      IntFunction<WeightedSample> samples,
      Function<PosteriorDraws, Optional<PosteriorSampler>> refit) {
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
        size ->
            WeightedSample.controlled(
                cheap.upTo(Math.min(standIn.most(), standIn.ratio() * size)),
                pairs.upTo(size),
                context.basis()),
        failed -> Optional.empty());
  }

  /** This sampler, with a way to a better proposal should its draws fall short. */
  public ImportanceSampler refittedBy(Function<PosteriorDraws, Optional<PosteriorSampler>> way) {
    return new ImportanceSampler(name, schedule, samples, way);
  }

  private static List<Draw> weighty(List<Draw> draws) {
    if (draws.stream().allMatch(Draw::isWeightless)) {
      throw new InputException(
          "The model has no density at any of "
              + draws.size()
              + " points about its mode. Check that it is smooth and positive there.");
    }
    return draws;
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public UncheckedDraws extendTo(int size) {
    return new UncheckedDraws(name, samples.apply(size), Optional.empty());
  }

  @Override
  public Optional<PosteriorSampler> refitted(PosteriorDraws draws) {
    return refit.apply(draws);
  }
}
