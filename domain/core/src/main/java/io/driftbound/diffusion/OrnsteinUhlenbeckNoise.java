package io.driftbound.diffusion;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.Gaussian;

/**
 * The drift b(x) + Y, where dY = −αY dt + √(2v) dW. Although Y has mean zero, it does not have mean
 * zero given X, so the stationary law changes.
 *
 * @param rate α
 * @param intensity v
 */
public record OrnsteinUhlenbeckNoise(double rate, double intensity) {
  /** Refuses impossible constants. */
  public OrnsteinUhlenbeckNoise {
    Require.positive("alpha", rate);
    Require.positive("v", intensity);
  }

  /** The variance σ² = v/α of each coordinate of Y. */
  public double variance() {
    return intensity / rate;
  }

  /** The diffusion's drift with this noise added. */
  public StochasticDrift addedTo(Diffusion diffusion) {
    int d = diffusion.dimension();
    return new StochasticDrift(
        (x, y) -> Vectors.plus(diffusion.drift().at(x), y),
        Diffusion.of(d, y -> Vectors.scaled(-rate, y))
            .withNoise(Matrix.identity(d).times(Math.sqrt(2 * intensity))));
  }

  /** The error for any drift: E‖E[Y | X]‖ ≤ E‖Y‖ = σ m_d. */
  public DriftError error(int dimension) {
    return new DriftError.Stochastic(
        UpperBound.proved(Math.sqrt(variance()) * Gaussian.meanLength(dimension)));
  }

  /** For b = −kx, the variance V = 1/k + σ²/(k(k + α)) of each coordinate of X. */
  public double linearVariance(double modulus) {
    return 1 / modulus + excess(modulus);
  }

  /** For b = −kx, the slope of E[Y | X = x] = kσ²x/(k + α + σ²). */
  public double linearBias(double modulus) {
    return Require.positive("k", modulus) * variance() / (modulus + rate + variance());
  }

  /** For b = −kx, the error E‖E[Y | X]‖ itself. */
  public DriftError linearError(double modulus, int dimension) {
    double meanLength = Math.sqrt(linearVariance(modulus)) * Gaussian.meanLength(dimension);
    return new DriftError.Stochastic(UpperBound.proved(linearBias(modulus) * meanLength));
  }

  /** For b = −kx, the exact W1, which is m_d (√V − 1/√k). */
  public double linearDistance(double modulus, int dimension) {
    return Gaussian.meanLength(dimension)
        * excess(modulus)
        / (Math.sqrt(linearVariance(modulus)) + 1 / Math.sqrt(modulus));
  }

  private double excess(double modulus) {
    return variance() / (Require.positive("k", modulus) * (modulus + rate));
  }
}
