package io.driftbound.estimate.internal;

import io.driftbound.contraction.Contraction;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The diffusion that stands in for a Gaussian N(m, Σ) beside the posterior's:
 *
 * <pre>
 *   partner:    dZ = (m − Z) dt + √(2Σ) dW
 *   posterior:  dZ = Σ ∇log π(Z) dt + √(2Σ) dW
 * </pre>
 *
 * <p>They share their noise, and the partner's drift contracts at rate 1 in every norm.
 */
public final class GaussianPartner {
  private final double[] mean;

  /** A with Σ = A Aᵀ, unless Σ = I. */
  private final Optional<Matrix> factor;

  private GaussianPartner(double[] mean, Optional<Matrix> factor) {
    this.mean = mean.clone();
    this.factor = factor;
  }

  /** That of N(0, I), which is the Laplace approximation in its own frame. */
  public static GaussianPartner standard(int dimension) {
    return shifted(new double[dimension]);
  }

  /** That of N(mean, I). */
  public static GaussianPartner shifted(double[] mean) {
    return new GaussianPartner(mean, Optional.empty());
  }

  /** That of the image of N(0, I) under a map. */
  public static GaussianPartner of(AffineMap law) {
    return new GaussianPartner(law.origin(), Optional.of(law.axes()));
  }

  /** How fast two copies of the partner draw together. */
  Contraction contraction() {
    return StronglyConcave.STANDARD_NORMAL;
  }

  /** The posterior's drift at z less the partner's, given the gradient of the log posterior. */
  double[] driftError(double[] z, double[] gradient) {
    double[] exact = factor.map(a -> a.times(a.transposeTimes(gradient))).orElse(gradient);
    return Vectors.minus(exact, Vectors.minus(mean, z));
  }

  /** A copy of m. */
  public double[] mean() {
    return mean.clone();
  }

  /** Whether the law is N(0, I). */
  public boolean isStandard() {
    return isWhite() && Vectors.norm(mean) == 0;
  }

  /** Whether Σ = I. */
  public boolean isWhite() {
    return factor.isEmpty();
  }

  /** The sd of the inner product with a vector. */
  public double sd(double[] direction) {
    return Vectors.norm(factor.map(a -> a.transposeTimes(direction)).orElse(direction));
  }

  /** The image of a standard normal point, which follows the law. */
  public double[] at(double[] standard) {
    return Vectors.plus(mean, factor.map(a -> a.times(standard)).orElse(standard));
  }

  /** The same for many points. */
  public double[][] at(double[][] standard) {
    return Arrays.stream(factor.map(a -> Images.ofPoints(a, false, standard)).orElse(standard))
        .map(offset -> Vectors.plus(mean, offset))
        .toArray(double[][]::new);
  }

  /** Σ, unless it is the identity. */
  public Optional<Matrix> covariance() {
    return factor.map(a -> a.times(a.transpose()));
  }

  /** The law's log density, up to a constant. */
  public ToDoubleFunction<double[]> logDensity() {
    Optional<Matrix> inverse = factor.map(Inverse::of);
    return z -> {
      double[] offset = Vectors.minus(z, mean);
      double[] standard = inverse.map(matrix -> matrix.times(offset)).orElse(offset);
      return -Vectors.dot(standard, standard) / 2;
    };
  }
}
