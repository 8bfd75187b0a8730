package io.driftbound.approximation.internal;

import io.driftbound.approximation.LangevinScheme;
import io.driftbound.chain.Drift;
import io.driftbound.chain.StepSizes;
import io.driftbound.chain.UnadjustedLangevin;
import io.driftbound.chain.internal.MinibatchDrift;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** The unadjusted Langevin chains on one regression, in one frame. */
public final class LangevinChains {
  private final WhitenedGlm model;
  private final ChainFrame frame;
  private final LinearAlgebra algebra;
  private @Nullable GlobalCurvature curvature;

  /** The chains that run in this frame. */
  public LangevinChains(WhitenedGlm model, ChainFrame frame, LinearAlgebra algebra) {
    this.model = model;
    this.frame = frame;
    this.algebra = algebra;
  }

  /** The coordinates in which they run. */
  public ChainFrame frame() {
    return frame;
  }

  /** The chain with this gradient and these steps. */
  public UnadjustedLangevin chain(LangevinScheme.Gradient gradient, StepSizes sizes) {
    return new UnadjustedLangevin(drift(gradient), sizes, frame.stability(stableStep(gradient)));
  }

  private Drift drift(LangevinScheme.Gradient gradient) {
    double[] mode = new double[model.dimension()];
    if (gradient instanceof LangevinScheme.Minibatch batch) {
      return frame.view(
          batch.controlVariates()
              ? MinibatchDrift.controlled(model.glm(), batch.size(), mode)
              : MinibatchDrift.plain(model.glm(), batch.size()));
    }
    return gradient instanceof LangevinScheme.Exact
        ? frame.view(Drift.exact(model.glm()))
        : Drift.taylor(mode, Matrix.diagonal(frame.curvatures()));
  }

  /**
   * Half the step at which the stiffest direction would overshoot, with a minibatch's noise counted
   * as stiffness. Where the curvature has no ceiling, it stays far under the limit at the mode.
   */
  private double stableStep(LangevinScheme.Gradient gradient) {
    if (gradient instanceof LangevinScheme.Taylor) {
      return 1 / frame.greatestCurvature();
    }
    double batch =
        gradient instanceof LangevinScheme.Minibatch rows ? rows.size() : Double.POSITIVE_INFINITY;
    GlobalCurvature global = curvature();
    if (Double.isFinite(global.smoothness())) {
      double noise = global.noiseGrowth() * global.noiseGrowth() / batch;
      return 1 / (global.smoothness() + noise / global.smoothness());
    }
    double reach = model.expansion().greatestReach();
    return 1
        / (frame.greatestCurvature() * (1 + reach * reach) * (10 + model.glm().rowCount() / batch));
  }

  GlobalCurvature curvature() {
    if (curvature == null) {
      curvature = GlobalCurvature.of(model.glm(), frame, algebra);
    }
    return curvature;
  }
}
