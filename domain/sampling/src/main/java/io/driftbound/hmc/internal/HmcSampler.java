package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.WeightedSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws from HMC that has tuned itself, for a posterior that importance sampling cannot serve. */
public final class HmcSampler implements PosteriorSampler {

  /** Chains that disagree by this R-hat after a fair run are not coming together. */
  private static final double HOPELESS_R_HAT = 1.5;

  private static final int FAIR_RUN = 400;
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

  private final Transformation toFrame;
  private final int chains;

  /** The kept steps, each with a draw from every chain. */
  private final List<Step> kept = new ArrayList<>();

  private HmcKernel chain;
  private HmcKernel.Points state;
  private int steps;
  private int thin = 1;
  private int named;
  private int cuts;

  /** The chains' draws at one step, and the same in the map's coordinates. */
  private record Step(List<Draw> draws, Scores own) {}

  private HmcSampler(SamplingContext context) {
    HmcStarts starts = HmcStarts.of(context.posterior());
    HmcWarmUp.Tuned tuned =
        starts.tune(
            HmcWarmUp.COPIES,
            Scores.of(context.heavy()).points(),
            context.algebra(),
            context.random(),
            context.progress());
    this.context = context;
    this.toFrame = starts.frame().inverse().after(tuned.chain().map());
    this.chain = tuned.chain();
    this.state = tuned.state();
    this.chains = state.positions().length;
  }

  /** Serves any posterior whose draws fit in memory. */
  public static Optional<HmcSampler> on(SamplingContext context) {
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
                chains * PILOT_LENGTH, Math.min(chains * LONGEST, gradients / chain.meanLeaps()));
    return new Schedule(chains * PILOT_LENGTH, most, Schedule.Precision.USUAL)
        .persistingWhile(failed -> failed.chains().filter(this::isPromising).isPresent())
        .costing(chain.meanLeaps())
        .sparing(2);
  }

  private boolean isPromising(Convergence found) {
    return !found.diverges()
        && (steps < FAIR_RUN || found.rHat() < HOPELESS_R_HAT)
        && Modes.heavyTailsOf(context.posterior()).isEmpty();
  }

  /** Where the chains are now, in the frame. */
  public List<Draw> current() {
    Transformation.Image image = toFrame.at(state.positions());
    double[][] gradients = image.push().apply(state.values().gradients());
    double[] heights = Vectors.minus(state.values().logDensities(), image.logVolumes());
    return IntStream.range(0, heights.length)
        .mapToObj(c -> Draw.at(image.points()[c], gradients[c], heights[c], heights[c]))
        .toList();
  }

  /** The map that the warm-up has learnt, from N(0, I) to near the posterior in its frame. */
  public Transformation map() {
    return toFrame;
  }

  @Override
  public UncheckedDraws extendTo(int size) {
    int length = Math.max(4, (size + chains - 1) / chains);
    while (steps < length) {
      context.progress().report("Sampling by HMC", steps, length);
      state = chain.step(state, context.random());
      if (++steps % thin == 0) {
        keep();
      }
      if (cuts < MOST_CUTS
          && state.divergences() < HOPELESS_SHARE * chains * (steps + 4)
          && state.divergences()
              > Convergence.DIVERGENT_SHARE * chains * Math.min(length, steps + PILOT_LENGTH)) {
        cutStep();
      }
    }
    for (; named < kept.size(); named++) {
      kept.set(
          named, new Step(context.withOutputs(kept.get(named).draws()), kept.get(named).own()));
    }
    WeightedSample sample =
        WeightedSample.chains(
            IntStream.range(0, chains)
                .mapToObj(c -> kept.stream().map(step -> step.draws().get(c)).toList())
                .toList(),
            state.divergences() > 0,
            context.basis());
    Scores own = Scores.joined(kept.stream().map(Step::own).toList());
    int[] byChain =
        IntStream.range(0, own.size())
            .map(s -> s % kept.size() * chains + s / kept.size())
            .toArray();
    return new UncheckedDraws(
        "HMC",
        sample.standardised(own.at(byChain)),
        new double[0],
        Optional.of(
            Convergence.of(
                sample, chains, context.posterior(), state.divergences(), (long) chains * steps)));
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
    kept.add(new Step(current(), state.scores()));
    if (kept.size() % 2 == 0 && kept.size() > context.mostWholeDraws() / chains) {
      List<Step> half =
          IntStream.range(0, kept.size() / 2).mapToObj(i -> kept.get(2 * i + 1)).toList();
      kept.clear();
      kept.addAll(half);
      named /= 2;
      thin *= 2;
    }
  }
}
