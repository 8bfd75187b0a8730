package io.driftbound.approximation.internal;

import io.driftbound.approximation.LangevinRecursion;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.chain.Drift;
import io.driftbound.chain.internal.MinibatchDrift;
import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.internal.Cases;

/** What follows, for a Langevin chain on a regression, from the gradient that it uses. */
interface ChainGradient {
  static ChainGradient of(LangevinScheme.Gradient gradient) {
    return new Cases<LangevinScheme.Gradient, ChainGradient>()
        .with(LangevinScheme.Exact.class, exact -> new AllRows())
        .with(LangevinScheme.Taylor.class, taylor -> new Linear())
        .with(LangevinScheme.Minibatch.class, SomeRows::new)
        .of(gradient);
  }

  /** The drift, in the chains' frame. */
  Drift drift(LangevinChains chains);

  /** A step that is well short of making the chain diverge. */
  double stableStep(LangevinChains chains);

  /** Roughly what the gradient costs, in rows of a pass. */
  default double work(long rows) {
    return (double) rows;
  }

  /** Whether the drift is linear, which keeps the chain Gaussian. */
  default boolean isLinear() {
    return false;
  }

  /** Whether the gradient has noise of its own. */
  default boolean isRandom() {
    return false;
  }

  /** Roughly the variance of each whitened coordinate of that noise, at the mode. */
  default double varianceAtMode(long rows) {
    return 0;
  }

  /** Bounds on that noise everywhere. */
  default LangevinRecursion.GradientError error(GlobalCurvature global) {
    return LangevinRecursion.GradientError.NONE;
  }

  /** ULA's. */
  record AllRows() implements ChainGradient {
    @Override
    public Drift drift(LangevinChains chains) {
      return chains.frame().view(Drift.exact(chains.model().glm()));
    }

    @Override
    public double stableStep(LangevinChains chains) {
      return chains.stableStep(Double.POSITIVE_INFINITY);
    }
  }

  /** AGULA's. */
  record Linear() implements ChainGradient {
    @Override
    public Drift drift(LangevinChains chains) {
      return Drift.taylor(
          new double[chains.model().dimension()], Matrix.diagonal(chains.frame().curvatures()));
    }

    @Override
    public double stableStep(LangevinChains chains) {
      return 1 / chains.frame().greatestCurvature();
    }

    @Override
    public boolean isLinear() {
      return true;
    }
  }

  /** SGLD's. */
  record SomeRows(LangevinScheme.Minibatch batch) implements ChainGradient {
    /** What a row drawn at random costs, in rows of a pass. */
    private static final double RANDOM_ROW_COST = 12;

    @Override
    public Drift drift(LangevinChains chains) {
      Glm glm = chains.model().glm();
      return chains
          .frame()
          .view(
              batch.controlVariates()
                  ? MinibatchDrift.controlled(glm, batch.size(), new double[glm.dimension()])
                  : MinibatchDrift.plain(glm, batch.size()));
    }

    @Override
    public double stableStep(LangevinChains chains) {
      return chains.stableStep(batch.size());
    }

    @Override
    public double work(long rows) {
      return RANDOM_ROW_COST * batch.size();
    }

    @Override
    public boolean isRandom() {
      return true;
    }

    @Override
    public double varianceAtMode(long rows) {
      return batch.controlVariates() ? 0 : (double) rows / batch.size();
    }

    @Override
    public LangevinRecursion.GradientError error(GlobalCurvature global) {
      double root = Math.sqrt(batch.size());
      return new LangevinRecursion.GradientError(
          0, batch.controlVariates() ? 0 : global.noise() / root, global.noiseGrowth() / root);
    }
  }
}
