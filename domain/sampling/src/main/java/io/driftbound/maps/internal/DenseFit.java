package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import java.util.Optional;

/**
 * Undoes the correlations too. A normal law's gradient has the inverse of its covariance, so the Σ
 * that solves Σ cov(g) Σ = cov(x) is exact for it.
 */
record DenseFit() implements MapFit {
  private static final int MOST_COORDINATES = 200;
  private static final int POINTS_PER_COORDINATE = 2;
  private static final double RIDGE = 1e-5;

  @Override
  public Optional<Transformation> fit(Scores scores, Chart guess, LinearAlgebra algebra) {
    int d = guess.origin().length;
    if (d == 1 || d > MOST_COORDINATES || scores.points().length < POINTS_PER_COORDINATE * d) {
      return Optional.empty();
    }
    Chart scaled = DiagonalFit.of(scores, guess);
    Scores own = scores.inward(scaled);
    Spectrum slopes = algebra.spectrum(covariance(own.gradients()));
    Matrix root = slopes.map(Math::sqrt);
    Matrix inverseRoot = slopes.map(value -> 1 / Math.sqrt(value));
    Matrix inner = root.times(covariance(own.points())).times(root);
    if (!Double.isFinite(inner.frobeniusNorm() + inverseRoot.frobeniusNorm())) {
      return Optional.empty();
    }
    return Optional.of(algebra.spectrum(inner.symmetrised()))
        .filter(middle -> middle.values()[0] > 0)
        .map(
            middle ->
                scaled.then(
                    new Chart.Dense(
                        inverseRoot.times(middle.map(value -> Math.pow(value, 0.25))),
                        middle.map(value -> Math.pow(value, -0.25)).times(root))));
  }

  private static Matrix covariance(double[][] vectors) {
    Matrix centred = Matrix.copyOf(Scores.centred(vectors));
    return centred
        .transpose()
        .times(centred)
        .times(1.0 / vectors.length)
        .plus(Matrix.identity(centred.columns()).times(RIDGE));
  }
}
