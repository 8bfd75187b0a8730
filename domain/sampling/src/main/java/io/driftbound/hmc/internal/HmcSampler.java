package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.Scores;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws from HMC that has tuned itself, for a posterior that importance sampling cannot serve. */
public final class HmcSampler implements PosteriorSampler {
  private static final int CHAINS = HmcWarmUp.COPIES;
  private static final int PILOT_LENGTH = 80;
  private static final int LONGEST = 4000;

  /** While too many paths diverge the step is cut, up to so many times. */
  private static final int MOST_CUTS = 3;

  /** So many divergences no cut would cure. */
  private static final double HOPELESS_SHARE = 0.03;

  /** Sampling stops at this many gradients, or this many of their entries. */
  private static final double MOST_GRADIENTS = 2e6;

  private static final double MOST_ENTRIES = 5e8;

  /** Past this, too few whole draws fit in memory to check them. */
  private static final int MOST_COORDINATES = 12_000;

  private final SamplingContext context;

  private final Chart frame;

  /** The kept steps, each with a draw from every chain. */
  private final List<List<Draw>> kept = new ArrayList<>();

  private HmcKernel chain;
  private HmcKernel.Points state;
  private int steps;
  private int thin = 1;
  private int named;
  private int cuts;

  private HmcSampler(SamplingContext context) {
    HmcStarts starts = HmcStarts.of(context.posterior());
    HmcWarmUp.Tuned tuned =
        starts.tune(CHAINS, context.algebra(), context.random(), context.progress());
    this.context = context;
    this.frame = starts.frame();
    this.chain = tuned.chain();
    this.state = tuned.state();
  }

  /** Serves any posterior whose draws fit in memory. */
  public static Optional<PosteriorSampler> on(SamplingContext context) {
    return context.density().dimension() <= MOST_COORDINATES
        ? Optional.of(new HmcSampler(context))
        : Optional.empty();
  }

  @Override
  public Schedule schedule() {
    double gradients = Math.min(MOST_GRADIENTS, MOST_ENTRIES / context.density().dimension());
    int most =
        (int)
            Math.max(
                CHAINS * PILOT_LENGTH, Math.min(CHAINS * LONGEST, gradients / chain.meanLeaps()));
    return new Schedule(CHAINS * PILOT_LENGTH, most, Schedule.Precision.USUAL)
        .persistingWhile(
            failed ->
                !failed.chains().orElseThrow().diverges()
                    && Modes.heavyTailsOf(context.posterior()).isEmpty())
        .sparing(2);
  }

  @Override
  public UncheckedDraws extendTo(int size) {
    int length = Math.max(4, (size + CHAINS - 1) / CHAINS);
    while (steps < length) {
      context.progress().report("Sampling by HMC", steps, length);
      state = chain.step(state, context.random());
      if (++steps % thin == 0) {
        keep();
      }
      if (cuts < MOST_CUTS
          && state.divergences() < HOPELESS_SHARE * CHAINS * (steps + 4)
          && state.divergences()
              > Convergence.DIVERGENT_SHARE * CHAINS * Math.min(length, steps + PILOT_LENGTH)) {
        cutStep();
      }
    }
    for (; named < kept.size(); named++) {
      kept.set(named, context.withOutputs(kept.get(named)));
    }
    WeightedSample sample =
        WeightedSample.chains(
            IntStream.range(0, CHAINS)
                .mapToObj(c -> kept.stream().map(step -> step.get(c)).toList())
                .toList(),
            state.divergences() > 0,
            context.basis());
    return new UncheckedDraws(
        "HMC",
        sample,
        Optional.of(
            Convergence.of(
                sample, CHAINS, context.posterior(), state.divergences(), (long) CHAINS * steps)));
  }

  /** The draws so far shunned wherever the step was too long, so they go. */
  private void cutStep() {
    cuts++;
    chain = chain.withStepTimes(0.6);
    state = state.afresh();
    kept.clear();
    steps = 0;
    named = 0;
    thin = 1;
  }

  /** When memory is full, every other kept step goes, and half as many are kept from then on. */
  private void keep() {
    Scores scores = state.scores().outward(chain.map()).inward(frame);
    double[] heights =
        Vectors.minus(state.values().logDensities(), chain.map().logVolumes(state.positions()));
    kept.add(
        IntStream.range(0, CHAINS)
            .mapToObj(
                c -> Draw.at(scores.points()[c], scores.gradients()[c], heights[c], heights[c]))
            .toList());
    if (kept.size() % 2 == 0 && kept.size() > context.mostWholeDraws() / CHAINS) {
      List<List<Draw>> half =
          IntStream.range(0, kept.size() / 2).mapToObj(i -> kept.get(2 * i + 1)).toList();
      kept.clear();
      kept.addAll(half);
      named /= 2;
      thin *= 2;
    }
  }
}
