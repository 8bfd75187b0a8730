package io.driftbound.plan.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.CoupledChainError;
import io.driftbound.approximation.internal.Coupling;
import io.driftbound.approximation.internal.Ensemble;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.approximation.internal.TaylorChainError;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Chooses a preconditioned chain's step size, and measures the result.
 *
 * <p>A chain from the mode is too narrow until it has mixed, and a finite step makes it too wide.
 * On a Gaussian the two cancel after T steps of the h for which (1 − h)^2T = h/2. AGULA takes that
 * step. ULA and SGLD try it and a few multiples in pilot runs, and the best is measured afresh.
 * Among chains whose pilots are dear, the first one's choice serves the rest.
 */
final class ChainTuner {
  private static final double[] MULTIPLES = {1, 1.5, 2.2};
  private static final double LARGEST_STEP = 0.5;

  /** Roughly the rows visited by the longest run of one copy. */
  private static final double LONGEST_RUN = 4e6;

  /** Roughly the rows visited to measure a chain that may be recommended, or is only plotted. */
  private static final double WORK = 6e7;

  private static final double PLOTTED_WORK = 6e6;

  /** The same for each pilot run. */
  private static final double PILOT_WORK = 2e6;

  private static final int FEWEST_PILOT_COPIES = 6;
  private static final int MOST_PILOT_COPIES = 128;
  private static final int FEWEST_COPIES = 24;
  private static final int MOST_COPIES = 256;
  private static final int FEWEST_STEPS = 60;
  private static final int MOST_STEPS = 2000;

  private final Reference reference;
  private final LangevinChains chains;
  private final Function<Streams, RandomStream> streams;
  private final Progress progress;

  /** For each gradient, the run that stands in for all that are too long to simulate. */
  private final Map<LangevinScheme.Gradient, Simulated> longest = new HashMap<>();

  /** By the name of the chain, the multiple that the first dear pilots chose. */
  private final Map<String, Double> chosen = new HashMap<>();

  /** A tuned chain with its whitened W1. */
  record Tuned(Approximation.Langevin run, Bracket w1) {}

  /** Copies of a chain whose steps add up to this time. */
  private record Simulated(double time, Ensemble ensemble) {}

  ChainTuner(
      Reference reference,
      LangevinChains chains,
      Function<Streams, RandomStream> streams,
      Progress progress) {
    this.reference = reference;
    this.chains = chains;
    this.streams = streams;
    this.progress = progress;
  }

  /** The h of the class's description, by bisection on its log. */
  static double balancedStep(long steps) {
    double low = 1e-18;
    double high = LARGEST_STEP;
    for (int i = 0; i < 60; i++) {
      double h = Math.sqrt(low * high);
      if (2.0 * steps * Math.log1p(-h) > Math.log(h / 2)) {
        low = h;
      } else {
        high = h;
      }
    }
    return high;
  }

  /**
   * The most steps that are simulated. A longer chain is judged by this many over the same time.
   */
  long longestSimulated(LangevinScheme.Gradient gradient) {
    return (long) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, LONGEST_RUN / stepWork(gradient)));
  }

  /** Whether a chain is too long to simulate. */
  boolean isTooLong(Approximation.Langevin run) {
    LangevinScheme.Gradient gradient = run.scheme().gradient();
    return !LangevinChains.hasKnownLaw(gradient) && run.steps() > longestSimulated(gradient);
  }

  /** Tunes and measures a chain, with fewer copies if it is only to be plotted. */
  Tuned tune(Approximation.Langevin sized, boolean plotted) {
    double work = plotted ? PLOTTED_WORK : WORK;
    LangevinScheme.Gradient gradient = sized.scheme().gradient();
    long steps = sized.steps();
    if (LangevinChains.hasKnownLaw(gradient)) {
      Approximation.Langevin run = run(gradient, steps, steps * balancedStep(steps));
      return new Tuned(
          run,
          new TaylorChainError(reference, chains.frame(), run.scheme().sizes(), steps)
              .in(reference.whitened())
              .w1());
    }
    Simulated simulated =
        isTooLong(sized)
            ? longest.computeIfAbsent(gradient, key -> best(key, steps, work))
            : best(gradient, steps, work);
    Approximation.Langevin run = run(gradient, steps, simulated.time());
    Bracket w1 =
        new CoupledChainError(reference, chains, run, Optional.of(simulated.ensemble()))
            .in(reference.whitened())
            .w1();
    return new Tuned(
        run,
        isTooLong(sized)
            ? new Bracket(
                OptionalDouble.empty(), w1.estimated().restingOn(Basis.ASSUMED), w1.proved())
            : w1);
  }

  private Simulated best(LangevinScheme.Gradient gradient, long steps, double budget) {
    long simulatedSteps = Math.min(steps, longestSimulated(gradient));
    double work = simulatedSteps * stepWork(gradient);
    DoubleUnaryOperator time =
        multiple ->
            simulatedSteps * Math.min(multiple * balancedStep(simulatedSteps), LARGEST_STEP);
    int pilots = (int) Math.min(MOST_PILOT_COPIES, PILOT_WORK / work);
    double multiple =
        pilots >= FEWEST_PILOT_COPIES
            ? multiple(gradient, steps, time, pilots)
            : chosen.computeIfAbsent(
                gradient.chainName(), name -> multiple(gradient, steps, time, FEWEST_PILOT_COPIES));
    double best = time.applyAsDouble(multiple);
    int copies = (int) Math.max(FEWEST_COPIES, Math.min(MOST_COPIES, budget / work));
    return new Simulated(best, simulate(gradient, steps, best, copies, Streams.CHAINS));
  }

  /** The multiple whose time gives the least error in a pilot run. */
  private double multiple(
      LangevinScheme.Gradient gradient, long steps, DoubleUnaryOperator time, int copies) {
    return MULTIPLES[
        Vectors.placeOfMax(
            Vectors.of(
                MULTIPLES.length,
                n -> -pilot(gradient, steps, time.applyAsDouble(MULTIPLES[n]), copies)))];
  }

  /** The estimated bound from a few copies, which is infinite if they diverge. */
  private double pilot(LangevinScheme.Gradient gradient, long steps, double time, int copies) {
    try {
      Ensemble ensemble = simulate(gradient, steps, time, copies, Streams.TUNING);
      return new CoupledChainError(
              reference, chains, run(gradient, steps, time), Optional.of(ensemble))
          .estimated(reference.whitened())
          .w1()
          .estimated()
          .orInfinity();
    } catch (InputException diverged) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private Ensemble simulate(
      LangevinScheme.Gradient gradient, long steps, double time, int copies, Streams stream) {
    Approximation.Langevin run = run(gradient, Math.min(steps, longestSimulated(gradient)), time);
    return new Coupling(reference, chains, run, LONGEST_RUN)
        .run(copies, 0, streams.apply(stream), progress);
  }

  /** The chain over this time, with a step that is short enough to type. */
  private static Approximation.Langevin run(
      LangevinScheme.Gradient gradient, long steps, double time) {
    return new Approximation.Langevin(
        LangevinScheme.of(gradient, Double.parseDouble(Words.rounded(time / steps, 3))), steps);
  }

  private double stepWork(LangevinScheme.Gradient gradient) {
    return Coupling.stepWork(gradient, chains.model().glm().rowCount());
  }
}
