package io.driftbound.approximation.internal;

import io.driftbound.chain.Stability;
import io.driftbound.chain.StepSizes;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.reference.internal.NormalLaw;
import java.util.OptionalLong;

/**
 * The law of AGULA after some steps from the mode, which is Gaussian with mean 0. Along a direction
 * of curvature λ its whitened variance follows v′ = (1 − hλ)² v + 2hλ.
 *
 * @param variances v along each of the frame's axes
 * @param memory Π (1 − hλ)², the share of a start's variance that would be left
 * @param divergence the step at which the chain passed the limit, if it did; the rest stops there
 */
record TaylorLaw(ChainFrame frame, double[] variances, double[] memory, OptionalLong divergence) {
  static TaylorLaw after(long steps, StepSizes sizes, ChainFrame frame) {
    double[] curvatures = frame.curvatures();
    int d = curvatures.length;
    if (sizes.decay() == 0 && sizes.first() * frame.greatestCurvature() < 2 - 1e-9) {
      double[] x = Vectors.scaled(sizes.first(), curvatures);
      double[] logMemory = Vectors.of(d, j -> steps * Math.log1p(-Math.min(1, x[j] * (2 - x[j]))));
      return new TaylorLaw(
          frame,
          Vectors.of(d, j -> -Math.expm1(logMemory[j]) / (1 - x[j] / 2)),
          Vectors.of(d, j -> Math.exp(logMemory[j])),
          OptionalLong.empty());
    }
    double[] variances = new double[d];
    double[] memory = Vectors.of(d, j -> 1);
    for (long step = 1; step <= steps; step++) {
      double size = sizes.at(step);
      for (int j = 0; j < d; j++) {
        double x = size * curvatures[j];
        variances[j] = (1 - x) * ((1 - x) * variances[j]) + 2 * x;
        memory[j] *= (1 - x) * (1 - x);
      }
      if (!(Vectors.sum(variances) < Stability.LIMIT * Stability.LIMIT)) {
        return new TaylorLaw(frame, variances, memory, OptionalLong.of(step));
      }
    }
    return new TaylorLaw(frame, variances, memory, OptionalLong.empty());
  }

  NormalLaw normal(LinearAlgebra algebra) {
    return new NormalLaw(
        new double[variances.length],
        new Spectrum(variances, frame.rotation()).map(Math::sqrt),
        algebra);
  }

  /**
   * The share of this law's distance from N(0, I) that is due to the start. Started from N(0, I),
   * the chain would have variance v + memory, and err by discretisation alone. The two errors pull
   * opposite ways, so the distance is shared in proportion to their sizes.
   */
  double mixingShare() {
    int d = variances.length;
    double[] settled = Vectors.of(d, j -> Math.sqrt(variances[j] + memory[j]));
    double discretisation = Vectors.norm(Vectors.of(d, j -> settled[j] - 1));
    double mixing = Vectors.norm(Vectors.of(d, j -> settled[j] - Math.sqrt(variances[j])));
    return mixing > 0 ? mixing / (mixing + discretisation) : 0;
  }

  /** The gap that is left between chains started from the mode and from N(0, I). */
  double gapLeftByStart() {
    return Math.sqrt(Vectors.sum(memory));
  }
}
