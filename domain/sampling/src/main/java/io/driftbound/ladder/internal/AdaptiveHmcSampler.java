package io.driftbound.ladder.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.chain.internal.AdaptiveWarmUp;
import io.driftbound.chain.internal.JitteredHmc;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.OwnCoordinates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Draws from HMC that has tuned itself, for any density that importance sampling cannot serve. */
final class AdaptiveHmcSampler implements Sampler {
  private static final int CHAINS = AdaptiveWarmUp.COPIES;
  private static final int PILOT_LENGTH = 80;
  private static final int LONGEST = 4000;
  private static final double R_HAT_LIMIT = 1.03;
  private static final double LEAST_EFFECTIVE_SIZE = 400;

  /** The share of the paths that may diverge. Past it the step is cut, up to so many times. */
  private static final double DIVERGENT_SHARE = 0.002;

  private static final int MOST_CUTS = 3;

  /** So many divergences no cut would cure. */
  private static final double HOPELESS_SHARE = 0.03;

  /** Sampling stops at this many gradients, or this many of their entries. */
  private static final double MOST_GRADIENTS = 2e6;

  private static final double MOST_ENTRIES = 5e8;

  /** Past this, too few whole draws fit in memory to check them. */
  private static final int MOST_COORDINATES = 12_000;

  private final Climb climb;
  private final Chart chart;
  private final Chart frame;

  /** The kept steps, each with a draw from every chain. */
  private final List<List<Draw>> kept = new ArrayList<>();

  private JitteredHmc chain;
  private JitteredHmc.Points state;
  private int steps;
  private int thin = 1;
  private int named;
  private int cuts;

  private AdaptiveHmcSampler(Climb climb, OwnCoordinates own) {
    AdaptiveWarmUp.Tuned tuned =
        HmcStarts.tune(
            climb.posterior(), CHAINS, climb.algebra(), climb.random(), climb.progress());
    this.climb = climb;
    this.chart = tuned.chart();
    this.frame = own.frame();
    this.chain = tuned.chain();
    this.state = tuned.state();
  }

  /** Serves any posterior that can be evaluated in its own coordinates. */
  static Optional<Sampler> on(Climb climb) {
    return climb
        .posterior()
        .capability(OwnCoordinates.class)
        .filter(own -> own.density().dimension() <= MOST_COORDINATES)
        .map(own -> new AdaptiveHmcSampler(climb, own));
  }

  @Override
  public Schedule schedule() {
    double gradients = Math.min(MOST_GRADIENTS, MOST_ENTRIES / climb.density().dimension());
    int most =
        (int)
            Math.max(
                CHAINS * PILOT_LENGTH, Math.min(CHAINS * LONGEST, gradients / chain.meanLeaps()));
    return new Schedule(
        CHAINS * PILOT_LENGTH,
        most,
        Schedule.USUAL,
        draws ->
            !diverges()
                && climb.posterior().capability(Modes.class).orElseThrow().heavyTails().isEmpty(),
        2);
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    int length = Math.max(4, (size + CHAINS - 1) / CHAINS);
    while (steps < length) {
      climb.progress().report("Sampling by HMC", steps, length);
      state = chain.step(state, climb.random());
      if (++steps % thin == 0) {
        keep();
      }
      if (cuts < MOST_CUTS
          && state.divergences() < HOPELESS_SHARE * CHAINS * (steps + 4)
          && state.divergences()
              > DIVERGENT_SHARE * CHAINS * Math.min(length, steps + PILOT_LENGTH)) {
        cutStep();
      }
    }
    for (; named < kept.size(); named++) {
      kept.set(named, climb.named(kept.get(named)));
    }
    return judge();
  }

  private boolean diverges() {
    return state.divergences() > DIVERGENT_SHARE * CHAINS * steps;
  }

  /** The draws so far shunned wherever the step was too long, so they go. */
  private void cutStep() {
    cuts++;
    chain = chain.withStepTimes(0.6);
    state = new JitteredHmc.Points(state.positions(), state.values(), 1, 0);
    kept.clear();
    steps = 0;
    named = 0;
    thin = 1;
  }

  /** When memory is full, every other kept step goes, and half as many are kept from then on. */
  private void keep() {
    double[][] points = frame.inward(chart.outward(state.positions()));
    double[][] gradients = frame.pull(chart.push(state.values().gradients()));
    double[] heights = state.values().logDensities();
    kept.add(
        IntStream.range(0, CHAINS)
            .mapToObj(c -> Draw.at(points[c], gradients[c], heights[c], heights[c]))
            .toList());
    if (kept.size() % 2 == 0 && kept.size() > climb.mostDraws() / CHAINS) {
      List<List<Draw>> half =
          IntStream.range(0, kept.size() / 2).mapToObj(i -> kept.get(2 * i + 1)).toList();
      kept.clear();
      kept.addAll(half);
      named /= 2;
      thin *= 2;
    }
  }

  private PosteriorDraws judge() {
    List<List<Draw>> chains =
        IntStream.range(0, CHAINS)
            .mapToObj(c -> kept.stream().map(step -> step.get(c)).toList())
            .toList();
    Convergence mixed = Convergence.of(chains, climb.posterior());
    List<String> doubts = new ArrayList<>();
    if (diverges()) {
      doubts.add(
          Words.count(state.divergences())
              + " of its "
              + Words.count((long) CHAINS * steps)
              + " paths diverged even with short steps, as they do in a funnel or at a wall");
    }
    if (!(mixed.rHat() <= R_HAT_LIMIT)) {
      doubts.add(
          "its chains disagree on "
              + mixed.worst()
              + (Double.isFinite(mixed.rHat())
                  ? ", with an R-hat of " + Words.rounded(mixed.rHat(), 3)
                  : ""));
    } else if (mixed.effectiveSize() < LEAST_EFFECTIVE_SIZE) {
      doubts.add(
          "its draws are worth only " + Math.round(mixed.effectiveSize()) + " independent ones");
    }
    OptionalDouble paretoK =
        climb.failed().map(failed -> failed.diagnostics().paretoK()).orElse(OptionalDouble.empty());
    return Checks.judge(
        climb.posterior(),
        new PosteriorDraws(
            WeightedSample.chains(chains, state.divergences() > 0, climb.basis()),
            new Diagnostics("HMC", CHAINS * kept.size(), mixed.effectiveSize(), paretoK, true),
            0,
            state.divergences(),
            doubts));
  }
}
