package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Large;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.PosteriorSampler;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

  /** A step that must be halved so often has met a wall, where it would otherwise have diverged. */
  private static final int WALL_HALVINGS = 3;

  /**
   * Sampling stops at this many gradients, or this many of their entries, but never under so few.
   */
  private static final double MOST_GRADIENTS = 2e6;

  private static final double MOST_ENTRIES = 5e8;
  private static final double LEAST_GRADIENTS = 2e5;

  /** Past this, too few whole draws fit in memory to check them. */
  private static final int MOST_COORDINATES = 12_000;

  /**
   * Beside summaries, whole draws serve only the joint bracket. So many steps are enough for that.
   */
  private static final int FEW_STEPS = 16;

  private final SamplingContext context;
  private final Transformation toFrame;
  private final int chains;
  private Thinned<Step> kept;
  private Optional<Summariser> summariser;
  private HmcKernel chain;
  private HmcKernel.Points state;
  private int steps;
  private int cuts;

  /** The chains at one step, in the map's coordinates and as draws with the model's outputs. */
  private record Step(Scores own, Supplier<List<Draw>> draws) {}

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
    this.kept = noSteps(context, chains);
    this.summariser = noSummaries(context.posterior(), chain, state);
  }

  /** Serves any posterior whose draws fit in memory, or can be summarised. */
  public static Optional<HmcSampler> on(SamplingContext context) {
    return context.density().dimension() <= MOST_COORDINATES || context.isLarge()
        ? Optional.of(new HmcSampler(context))
        : Optional.empty();
  }

  private static Thinned<Step> noSteps(SamplingContext context, int chains) {
    int most = context.mostWholeDraws() / chains;
    int few = context.posterior().frame().joint().isPresent() ? FEW_STEPS : 1;
    return new Thinned<>(context.isLarge() ? Math.min(few, most) : most);
  }

  private static Optional<Summariser> noSummaries(
      Posterior posterior, HmcKernel chain, HmcKernel.Points state) {
    return posterior
        .capability(Large.class)
        .flatMap(large -> posterior.capability(OwnCoordinates.class))
        .map(own -> new Summariser(own.density(), chain.map(), state.positions()));
  }

  @Override
  public Schedule schedule() {
    double gradients =
        Math.min(
            MOST_GRADIENTS,
            Math.max(LEAST_GRADIENTS, MOST_ENTRIES / context.density().dimension()));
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
    return draws(state);
  }

  private List<Draw> draws(HmcKernel.Points at) {
    Transformation.Image image = toFrame.at(at.positions());
    double[][] gradients = image.push().apply(at.values().gradients());
    double[] heights = Vectors.minus(at.values().logDensities(), image.logVolumes());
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
      step();
      if (cuts < MOST_CUTS
          && state.divergences() < HOPELESS_SHARE * chains * (steps + 4)
          && state.divergences()
              > Convergence.DIVERGENT_SHARE * chains * Math.min(length, steps + PILOT_LENGTH)) {
        cutStep();
      }
    }
    List<Step> all = kept.kept();
    WeightedSample sample =
        WeightedSample.chains(
            IntStream.range(0, chains)
                .mapToObj(c -> all.stream().map(step -> step.draws().get().get(c)).toList())
                .toList(),
            state.divergences() > 0 || state.deepest() >= WALL_HALVINGS,
            context.basis());
    Scores own = Scores.joined(all.stream().map(Step::own).toList());
    int[] byChain =
        IntStream.range(0, own.size()).map(s -> s % all.size() * chains + s / all.size()).toArray();
    return new UncheckedDraws(
        "HMC",
        summariser
            .map(many -> sample.among(many.summary()))
            .orElseGet(() -> sample.standardised(own.at(byChain))),
        new double[0],
        Optional.of(
            summariser
                .map(many -> many.convergence(state.divergences()))
                .orElseGet(
                    () ->
                        Convergence.of(
                            sample,
                            chains,
                            context.posterior(),
                            state.divergences(),
                            (long) chains * steps))));
  }

  private void step() {
    HmcKernel.Points next = chain.step(state, context.random());
    state = next;
    steps++;
    kept.offer(new Step(next.scores(), Lazy.of(() -> context.withOutputs(draws(next)))));
    summariser.ifPresent(many -> many.add(next));
  }

  /** The draws so far shunned wherever the step was too long, so they go. */
  private void cutStep() {
    cuts++;
    chain = chain.withStepTimes(0.6);
    state = state.afresh();
    steps = 0;
    kept = noSteps(context, chains);
    summariser = noSummaries(context.posterior(), chain, state);
  }
}
