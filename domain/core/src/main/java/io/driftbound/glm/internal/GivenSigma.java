package io.driftbound.glm.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.CoefficientPriors;
import io.driftbound.target.internal.Curvature;
import java.util.Arrays;
import java.util.Optional;

/**
 * A Gaussian regression with normal or flat priors, in coordinates y where the likelihood and the
 * prior are both diagonal. At sigma = σ₀ eᵗ, with r = e⁻²ᵗ, the log density of y is
 *
 * <pre>−n t − r R/2 − Σ r λⱼ (yⱼ − aⱼ)²/2 − Σ qⱼ (yⱼ − bⱼ)²/2</pre>
 *
 * @param axes from y to the coordinates of a {@link WorkingFit}
 * @param sigma σ₀
 * @param count n
 * @param residual R, the least sum of squares over σ₀²
 * @param rounding the error that R may have
 * @param data λ and a
 * @param prior q and b
 */
record GivenSigma(
    Matrix axes,
    double sigma,
    double count,
    double residual,
    double rounding,
    Factor data,
    Factor prior) {
  /** With λ + q = 1, a smaller λ is rounding error. */
  private static final double LEAST_PRECISION = 1e-14;

  private static final double ROUNDING = 1e-15;

  /** Independent normal laws, of which any may be flat. */
  record Factor(double[] precisions, double[] means) {}

  /** Diagonalises the two, with the most precision for a sigma near the one that is given. */
  static Optional<GivenSigma> of(
      WorkingFit fit, CoefficientPriors priors, double sigma, LinearAlgebra algebra) {
    Curvature squares = fit.squares().orElseThrow();
    GaussianPrior prior = GaussianPrior.near(priors);
    double unit = 1 / (sigma * sigma);
    Matrix data = squares.precision().times(unit);
    return algebra
        .whitening(data.plus(prior.precision()))
        .map(
            white -> {
              Matrix root = prior.root().times(white);
              Matrix axes = white.times(algebra.spectrum(root.transpose().times(root)).vectors());
              int d = axes.rows();
              Matrix images = data.times(axes);
              double[] lambda =
                  Vectors.of(
                      d,
                      j ->
                          Math.max(LEAST_PRECISION, Vectors.dot(axes.column(j), images.column(j))));
              double[] slopes = Vectors.scaled(unit, axes.transposeTimes(squares.gradient()));
              double[] means = Vectors.of(d, j -> slopes[j] / lambda[j]);
              double total = -2 * unit * squares.value();
              return new GivenSigma(
                  axes,
                  sigma,
                  fit.count(),
                  Math.max(0, total - Vectors.dot(slopes, means)),
                  ROUNDING * total,
                  new Factor(lambda, means),
                  diagonal(prior.root().times(axes), prior.centre(), priors.flatCount()));
            });
  }

  /** The eigenvalues ascend, so the flat directions come first. */
  private static Factor diagonal(Matrix root, double[] centre, long flat) {
    int d = root.columns();
    double[] q = Vectors.of(d, j -> j < flat ? 0 : Math.pow(Vectors.norm(root.column(j)), 2));
    return new Factor(
        q, Vectors.of(d, j -> q[j] > 0 ? Vectors.dot(root.column(j), centre) / q[j] : 0));
  }

  /** The precision of each y at t. */
  double[] precisions(double t) {
    return Vectors.plus(prior.precisions(), Math.exp(-2 * t), data.precisions());
  }

  /** The mean of each y at t. */
  double[] means(double t) {
    double[] precisions = precisions(t);
    double r = Math.exp(-2 * t);
    return Vectors.of(
        precisions.length,
        j ->
            (r * data.precisions()[j] * data.means()[j] + prior.precisions()[j] * prior.means()[j])
                / precisions[j]);
  }

  /** The log density at those means, which is its greatest at t. */
  double height(double t) {
    double[] precisions = precisions(t);
    double r = Math.exp(-2 * t);
    double squares = residual;
    for (int j = 0; j < precisions.length; j++) {
      double gap = data.means()[j] - prior.means()[j];
      squares += data.precisions()[j] * prior.precisions()[j] / precisions[j] * gap * gap;
    }
    return -count * t - r * squares / 2;
  }

  /** The log of the density's integral over y at t, up to a constant. */
  double logIntegral(double t) {
    return height(t) - Arrays.stream(precisions(t)).map(Math::log).sum() / 2;
  }
}
