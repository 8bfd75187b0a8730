package io.driftbound.approximation.internal;

import io.driftbound.approximation.LangevinScheme;
import io.driftbound.chain.StepSizes;
import io.driftbound.chain.UnadjustedLangevin;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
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
    ChainGradient kind = ChainGradient.of(gradient);
    return new UnadjustedLangevin(kind.drift(this), sizes, frame.stability(kind.stableStep(this)));
  }

  /** Whether the chain with this gradient need not be run, because its law is a known Gaussian. */
  public static boolean hasKnownLaw(LangevinScheme.Gradient gradient) {
    return ChainGradient.of(gradient).isLinear();
  }

  /** The regression. */
  public WhitenedGlm model() {
    return model;
  }

  /**
   * Half the step at which the stiffest direction would overshoot, with the noise of a batch of
   * this size counted as stiffness. Where the curvature has no ceiling, it stays far under the
   * limit at the mode.
   */
  double stableStep(double batch) {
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
