package io.driftbound.approximation.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.chain.AdjustedLangevin;
import io.driftbound.chain.Chain;
import io.driftbound.chain.ChainLoop;
import io.driftbound.chain.HamiltonianMonteCarlo;
import io.driftbound.chain.Stability;
import io.driftbound.chain.StepSizes;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.reference.internal.Reference;
import io.driftbound.target.internal.MappedTarget;
import io.driftbound.weights.internal.Resampling;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs copies of ULA or SGLD from the mode, each beside its partners on the same noise. */
public final class Coupling {

  /** What a step costs a copy beside its rows, in rows of a pass. */
  private static final double STEP_COST = 150;

  private static final int MIXING_STEPS = 6;

  private final Reference reference;
  private final LangevinChains chains;
  private final Approximation.Langevin run;
  private final ChainGradient gradient;
  private final boolean withTaylor;
  private final boolean withExact;

  /**
   * Chooses the partners.
   *
   * @param exactWork the most rows that MALA may visit for each copy, if it costs more than the
   *     chain
   */
  public Coupling(
      Reference reference, LangevinChains chains, Approximation.Langevin run, double exactWork) {
    this.reference = reference;
    this.chains = chains;
    this.run = run;
    this.gradient = ChainGradient.of(run.scheme().gradient());
    StepSizes sizes = run.scheme().sizes();
    this.withTaylor = isTame(TaylorLaw.after(run.steps(), sizes, chains.frame()), sizes);
    long rows = chains.model().glm().rowCount();
    boolean worthIt = true;
    if (gradient.isRandom()) {
      // MALA saves twice the Laplace approximation's error, which is nothing beside a plain batch's
      // noise.
      double step = sizes.at(run.steps()) * chains.frame().greatestCurvature();
      double noise = Math.sqrt(reference.dimension() * step * gradient.varianceAtMode(rows));
      worthIt =
          (double) run.steps() * rows <= exactWork
              && noise < 20 * reference.laplace(reference.whitened()).w1().upper().orInfinity();
    }
    this.withExact = withTaylor && worthIt;
  }

  /**
   * Whether AGULA stays far from diverging. It overshoots without end on steps that only make ULA
   * swing, since a likelihood's gradient may be bounded.
   */
  static boolean isTame(TaylorLaw law, StepSizes sizes) {
    double first = sizes.first() * law.frame().greatestCurvature();
    if (first < 2 - 1e-6) {
      return true;
    }
    // The variance peaks when the steps have decayed to the limit.
    double peak = Math.min(1e6, Math.ceil(Math.pow(first / 2, 1 / sizes.decay())));
    return sizes.decay() > 0
        && law.divergence().isEmpty()
        && Vectors.sum(TaylorLaw.after((long) peak, sizes, law.frame()).variances())
            < Stability.LIMIT;
  }

  /** Roughly what one step of one copy costs, in rows of a pass. */
  public static double stepWork(LangevinScheme.Gradient gradient, long rows) {
    return STEP_COST + ChainGradient.of(gradient).work(rows);
  }

  /** Roughly what one copy costs with its partners, in rows of a pass. */
  double work() {
    long rows = chains.model().glm().rowCount();
    return run.steps() * (stepWork(run.scheme().gradient(), rows) + (withExact ? rows : 0));
  }

  /**
   * Runs so many copies to the end. The posterior must have been sampled.
   *
   * @param twins how many copies of SGLD are run twice, to tell the minibatches' noise apart
   */
  public Ensemble run(int copies, int twins, RandomStream random, Progress progress) {
    int d = reference.dimension();
    AffineMap map = chains.frame().toWhitened();
    StepSizes sizes = run.scheme().sizes();
    SideBySide together =
        new SideBySide(
            chains.chain(run.scheme().gradient(), sizes),
            chains.chain(new LangevinScheme.Taylor(), sizes),
            new AdjustedLangevin(
                new MappedTarget(chains.model().glm(), map), sizes, chains.frame().curvatures()),
            withExact ? posteriorDraws(copies, random, progress) : new double[0][],
            withTaylor ? copies : 0,
            gradient.isRandom() ? twins : 0);
    SideBySide.Copies end =
        new ChainLoop(random, progress, "Running " + run.name().toUpperCase(Locale.ROOT))
            .run(together, together.init(ChainLoop.copies(copies, new double[d])), run.steps());
    Matrix axes = map.axes();
    return new Ensemble(
        ChainFrame.images(axes, end.positions()),
        withTaylor
            ? ChainFrame.images(axes, end.taylor().positions())
            : Stream.generate(() -> random.normals(d)).limit(copies).toArray(double[][]::new),
        ChainFrame.images(axes, end.exact().map(Chain.State::positions).orElse(new double[0][])),
        ChainFrame.images(axes, end.twins().positions()),
        sizes.at(run.steps()),
        end.rejections());
  }

  /** Resamples the weighted draws, and moves them apart by a few steps of HMC. */
  private double[][] posteriorDraws(int copies, RandomStream random, Progress progress) {
    double[][] resampled =
        Resampling.draw(reference.draws().orElseThrow().sample(), copies, random);
    HamiltonianMonteCarlo hmc =
        new HamiltonianMonteCarlo(
            chains.model().glm(), 0.8 / Math.pow(reference.dimension(), 0.25));
    return Arrays.stream(
            new ChainLoop(random, progress, "Starting MALA")
                .run(hmc, hmc.init(resampled), MIXING_STEPS)
                .positions())
        .map(chains.frame()::fromWhitened)
        .toArray(double[][]::new);
  }
}
