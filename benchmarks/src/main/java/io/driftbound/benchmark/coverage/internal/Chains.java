package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.benchmark.oracle.internal.ChainLaw;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.GaussianLaw;
import io.driftbound.benchmark.oracle.internal.Gradient;
import io.driftbound.benchmark.oracle.internal.Laplace;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.Row;
import io.driftbound.benchmark.oracle.internal.Steps;
import io.driftbound.chain.StepSizes;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Langevin chains with random settings. */
final class Chains {
  private static final int MOST_COPIES = 100;

  /** A batch is as large as it can be with no more tallies than this. */
  private static final int MOST_TALLIES = 130;

  private Chains() {}

  static StandIn agula(Laplace fit, Dice dice) {
    Steps steps = steps(fit, dice.logUniform(0.01, 1), dice);
    return new Known(
        fit.regression(),
        request(new LangevinScheme.Taylor(), steps),
        GaussianLaw.ofLinearChain(fit, steps));
  }

  static StandIn ula(Laplace fit, Dice dice) {
    Steps steps = steps(fit, dice.logUniform(0.02, 0.4), dice);
    return new Known(
        fit.regression(),
        request(new LangevinScheme.Exact(), steps),
        new ChainLaw(fit.regression(), new Gradient.Exact(), steps));
  }

  /**
   * The step is kept short enough for the batch's noise to move the chain by about an sd at most.
   */
  static StandIn sgld(Laplace fit, Dice dice) {
    Regression regression = fit.regression().map(row -> row.spread(MOST_COPIES));
    int kinds = regression.rows().size();
    int batch = dice.count(3, LangevinScheme.Minibatch.DEFAULT_SIZE);
    while (CombinatoricsUtils.binomialCoefficientDouble(batch + kinds - 1, kinds - 1)
        > MOST_TALLIES) {
      batch--;
    }
    double total = regression.rows().stream().mapToDouble(Row::total).sum();
    boolean anchored = total > 1000 || dice.chance(0.4);
    double size = dice.logUniform(0.02, 0.3);
    Steps steps = steps(fit, anchored ? size : Math.min(size, Math.sqrt(batch / total)), dice);
    return new Known(
        regression,
        request(new LangevinScheme.Minibatch(batch, anchored), steps),
        new ChainLaw(regression, new Gradient.Batch(batch, anchored), steps));
  }

  /** Steps whose first has this size in the posterior's narrowest direction, or less. */
  private static Steps steps(Laplace fit, double size, Dice dice) {
    boolean decays = dice.chance(0.2);
    boolean preconditioned = dice.chance(0.8);
    double variance = 1 / MatrixUtils.inverse(fit.covariance()).getTrace();
    return new Steps(
        dice.count(3, decays ? 20 : 200),
        preconditioned ? size : size * variance,
        decays ? dice.uniform(0.1, 0.5) : 0,
        preconditioned);
  }

  private static Approximation request(LangevinScheme.Gradient gradient, Steps steps) {
    return new Approximation.Langevin(
        new LangevinScheme(
            gradient, new StepSizes(steps.first(), steps.decay()), steps.preconditioned()),
        steps.count());
  }
}
