package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.internal.Estimate;
import java.util.Arrays;

/** A Gaussian in whitened coordinates, and its distances from N(0, I). */
public final class NormalLaw implements Law {
  /** More than the relative rounding error of anything computed here. */
  private static final double ROUNDING = 1e-12;

  private final double[] mean;
  private final Matrix root;
  private final LinearAlgebra algebra;

  /**
   * The law of mean + root · ξ, for a symmetric root, which makes that the best coupling with ξ.
   */
  public NormalLaw(double[] mean, Matrix root, LinearAlgebra algebra) {
    this.mean = mean;
    this.root = root;
    this.algebra = algebra;
  }

  /** The Gaussian with these moments. */
  public static NormalLaw of(double[] mean, Matrix covariance, LinearAlgebra algebra) {
    return new NormalLaw(
        mean, algebra.spectrum(covariance).map(value -> Math.sqrt(Math.max(0, value))), algebra);
  }

  /** The same covariance about another mean. */
  public NormalLaw at(double[] centre) {
    return new NormalLaw(centre, root, algebra);
  }

  /** The stationary law of a partner. */
  public static NormalLaw of(GaussianPartner partner, LinearAlgebra algebra) {
    return partner
        .covariance()
        .map(covariance -> of(partner.mean(), covariance, algebra))
        .orElseGet(() -> shifted(partner.mean(), algebra));
  }

  /** N(mean, I). */
  public static NormalLaw shifted(double[] mean, LinearAlgebra algebra) {
    return new NormalLaw(mean, Matrix.identity(mean.length), algebra);
  }

  @Override
  public NoisyMean mean(Matrix axes) {
    return NoisyMean.exact(axes.times(mean));
  }

  @Override
  public Estimate meanNorm(Matrix axes) {
    return Estimate.exact(GaussianNorm.mean(axes.times(mean), axes.times(root), algebra));
  }

  /** The same law, as the stationary one of a diffusion. */
  public GaussianPartner partner() {
    return GaussianPartner.of(new AffineMap(mean, root));
  }

  /** The mean and sd along a unit vector. */
  public Spread along(double[] direction) {
    return new Spread(Vectors.dot(direction, mean), Vectors.norm(root.times(direction)));
  }

  /** The covariance of the image under a matrix. */
  public Matrix covariance(Matrix axes) {
    Matrix image = axes.times(root);
    return image.times(image.transpose());
  }

  /** The most that the image under a matrix is spread in any direction, as an sd. */
  public double greatestSd(Matrix axes) {
    return algebra.operatorNorm(axes.times(root));
  }

  /**
   * Upper bounds on the distances between the images of this law and of N(0, I). W2 is the Bures
   * distance. W1 is at most that, and at most the mean gap when both are made from one ξ.
   */
  public Distances fromStandard(Matrix axes) {
    double[] shift = axes.times(mean);
    Matrix image = axes.times(root);
    Matrix gap =
        axes.rows() == 1
            ? Matrix.diagonal(image.frobeniusNorm() - axes.frobeniusNorm())
            : image.minus(axes);
    double spread =
        axes.rows() == 1 ? gap.frobeniusNorm() : Math.min(gap.frobeniusNorm(), bures(image, axes));
    double w2 = Math.hypot(Vectors.norm(shift), spread);
    double w1 = Math.min(w2, GaussianNorm.mean(shift, gap, algebra));
    double slack = ROUNDING * (w2 + image.frobeniusNorm());
    return Triangle.exact(w1 + slack, w2 + slack);
  }

  /**
   * At least the Bures distance between A Aᵀ and B Bᵀ, whose formula cancels when they are near.
   */
  private double bures(Matrix a, Matrix b) {
    double scale = Math.hypot(a.frobeniusNorm(), b.frobeniusNorm());
    Matrix cross = a.times(1 / scale).transpose().times(b.times(1 / scale));
    double overlap =
        Arrays.stream(algebra.eigenvalues(cross.times(cross.transpose())))
            .map(value -> Math.sqrt(Math.max(0, value - ROUNDING)))
            .sum();
    return scale * Math.sqrt(Math.max(0, 1 - 2 * overlap) + ROUNDING);
  }

  /**
   * A lower bound on W1 between the images of this law and of N(0, I). The norm is one test
   * function. The other is Σ cⱼ fⱼ(vⱼ·x) with ‖c‖ = 1, for orthonormal vⱼ and the best fⱼ along
   * each, which shows that W1² is at least the sum of the marginals' W1².
   */
  public double fromStandardAtLeast(Matrix axes) {
    Matrix image = axes.times(root);
    double[] shift = axes.times(mean);
    Matrix basis = algebra.spectrum(covariance(axes).minus(axes.times(axes.transpose()))).vectors();
    double[] marginals =
        Vectors.of(
            axes.rows(),
            j -> {
              double[] v = basis.column(j);
              return GaussianNorm.folded(
                  Vectors.dot(v, shift),
                  Vectors.norm(image.transposeTimes(v)) - Vectors.norm(axes.transposeTimes(v)));
            });
    double radial =
        meanNorm(axes).value() - GaussianNorm.mean(new double[axes.rows()], axes, algebra);
    return Math.max(Vectors.norm(marginals), Math.abs(radial)) - ROUNDING * image.frobeniusNorm();
  }
}
