package io.driftbound.proof.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.glm.Envelope;
import io.driftbound.glm.internal.Gram;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.rows.RowPass;
import java.util.Optional;

/**
 * The bias bound of the paper's appendix E, as corrected: in original units,
 *
 * <pre>
 *   W1 ≤ (√d M₀ + M_φ S₃) tr(H⁻¹) / (2 k_N)
 * </pre>
 *
 * <p>Here M_φ bounds |φ‴|, S₃ = Σ ‖xᵢ‖³, M₀ = 0 for a Gaussian prior, and k_N is the least
 * curvature anywhere: the prior's, plus k_φ Σ xᵢxᵢᵀ in its weakest direction. These global
 * constants make it useless on real data, and it is reported only for comparison.
 */
public final class GlobalBias {
  private GlobalBias() {}

  /** The bound, from one pass over the rows. */
  public static UpperBound of(WhitenedGlm model, Matrix toOriginal, LinearAlgebra algebra) {
    Optional<Envelope> envelope = model.glm().family().envelope();
    Optional<Matrix> recovery = OriginalColumns.recovery(toOriginal, algebra);
    if (envelope.isEmpty() || recovery.isEmpty()) {
      return UpperBound.absent(
          envelope.isEmpty()
              ? "the family supplies no envelopes"
              : "the columns are too nearly collinear");
    }
    Constants sums =
        model
            .glm()
            .rows()
            .run(new Constants(envelope.get(), model.glm().kernel(), recovery.get().toArray()));
    if (!Double.isFinite(sums.thirdDerivative)) {
      return UpperBound.absent("the family's third derivative has no bound");
    }
    return algebra
        .whitening(model.glm().prior().precision().plus(sums.curvature.matrix()))
        .map(
            axes -> {
              double inverseCurvature = Math.pow(algebra.operatorNorm(toOriginal.times(axes)), 2);
              double rounding =
                  Vectors.norm(recovery.get().times(model.expansion().gradient()))
                      + recovery.get().frobeniusNorm()
                          * model.expansion().whiteningError()
                          * Math.sqrt(model.dimension());
              return UpperBound.proved(
                  (rounding + sums.thirdDerivative * Math.pow(toOriginal.frobeniusNorm(), 2) / 2)
                      * inverseCurvature);
            })
        .orElse(UpperBound.absent("with a flat prior the posterior is not strongly log-concave"));
  }

  /** M_φ S₃, and the whitened Σ k_φ aᵢaᵢᵀ. */
  private static final class Constants implements RowPass<RowBlock, Constants> {
    private static final long serialVersionUID = 1L;

    private final Envelope envelope;
    private final RowKernel kernel;
    private final double[][] recovery;
    private final Gram curvature;
    private double thirdDerivative;

    Constants(Envelope envelope, RowKernel kernel, double[][] recovery) {
      this.envelope = envelope;
      this.kernel = kernel;
      this.recovery = recovery;
      this.curvature = new Gram(recovery.length);
    }

    @Override
    public Constants fresh() {
      return new Constants(envelope, kernel, recovery);
    }

    @Override
    public void add(RowBlock block) {
      double[][] columns = new double[recovery.length][block.size()];
      kernel.combine(block.columns(), recovery, block.size(), columns);
      double[] norms = block.withPredictors(columns, block.offset()).rowNorms();
      double[] leastWeights = new double[block.size()];
      for (int p = 0; p < envelope.shapes().size(); p++) {
        Envelope.Shape shape = envelope.shapes().get(p);
        double steepest = shape.steepest(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double least = shape.least(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int i = 0; i < norms.length; i++) {
          double mass = block.weight()[i] * envelope.share(p, block.response()[i]);
          thirdDerivative += mass * steepest * norms[i] * norms[i] * norms[i];
          leastWeights[i] += mass * least;
        }
      }
      curvature.add(kernel, block.columns(), leastWeights);
    }

    @Override
    public void merge(Constants later) {
      thirdDerivative += later.thirdDerivative;
      curvature.add(1, later.curvature);
    }
  }
}
