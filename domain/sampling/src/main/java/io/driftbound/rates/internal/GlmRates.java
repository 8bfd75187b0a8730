package io.driftbound.rates.internal;

import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.Gram;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.pdmp.internal.CanonicalRates;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.rows.RowPass;

/**
 * Switching rates for a regression in whitened coordinates. Run them with {@code new
 * SampledProcess<>(new ZigZag(rates, refresh), spacing)}.
 */
public final class GlmRates {
  /** Allows for rounding in a gradient where the curvature attains its ceiling. */
  static final double MARGIN = 1.01;

  private GlmRates() {}

  /** The Taylor drift −z, whose law is the Laplace approximation. It reads no rows. */
  public static SwitchingRates taylor() {
    return new CanonicalRates(z -> Vectors.scaled(-1, z), v -> Vectors.of(v.length, i -> 1), true);
  }

  /**
   * The exact gradient, at one pass over the rows for each proposal. With M ⪰ −∇²log π everywhere,
   * each rate grows along θ no faster than (Mᵢᵢ θᵀMθ)^½. Where there is no such M, a second pass
   * bounds the growth a short way ahead.
   */
  public static SwitchingRates exact(WhitenedGlm posterior) {
    Glm glm = posterior.glm();
    WeightCeiling weights = WeightCeiling.of(glm.family());
    if (!weights.isGlobal()) {
      return new ShortHorizonRates(glm, weights);
    }
    CeilingPass pass = new CeilingPass(glm.kernel(), weights, glm.dimension());
    Matrix ceiling = glm.rows().run(pass).sum.matrix().plus(glm.prior().precision());
    return new CanonicalRates(
        z -> glm.evaluate(new double[][] {z}).gradients()[0],
        velocity -> {
          double along = Vectors.dot(velocity, ceiling.times(velocity));
          return Vectors.of(velocity.length, i -> MARGIN * Math.sqrt(ceiling.get(i, i) * along));
        },
        false);
  }

  /** One row for each proposal, with control variates at the mode. The law is still exact. */
  public static SwitchingRates subsampled(WhitenedGlm posterior) {
    return new SubsampledRates(posterior);
  }

  /** Σ (the greatest weight of row i) aᵢaᵢᵀ. */
  private static final class CeilingPass implements RowPass<RowBlock, CeilingPass> {
    private static final long serialVersionUID = 1L;

    private final RowKernel kernel;
    private final WeightCeiling weights;
    private final int dimension;
    private final Gram sum;

    CeilingPass(RowKernel kernel, WeightCeiling weights, int dimension) {
      this.kernel = kernel;
      this.weights = weights;
      this.dimension = dimension;
      this.sum = new Gram(dimension);
    }

    @Override
    public CeilingPass fresh() {
      return new CeilingPass(kernel, weights, dimension);
    }

    @Override
    public void add(RowBlock block) {
      sum.add(kernel, block.columns(), weights.on(block));
    }

    @Override
    public void merge(CeilingPass later) {
      sum.add(1, later.sum);
    }
  }
}
