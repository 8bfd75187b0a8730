package io.driftbound.target;

import io.driftbound.certificate.Basis;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Definite;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import org.apache.commons.math3.special.Gamma;

/** The normal law N(mean, covariance). */
public final class Gaussian implements LogDensity {
  private final double[] mean;
  private final Spectrum covariance;
  private final Matrix precision;
  private final Matrix root;

  private Gaussian(double[] mean, Spectrum covariance) {
    Require.positive("The dimension", mean.length);
    this.mean = mean.clone();
    this.covariance = covariance;
    this.precision = covariance.map(variance -> 1 / variance);
    this.root = covariance.map(Math::sqrt);
  }

  /** N(mean, sd² I). */
  public static Gaussian isotropic(double[] mean, double sd) {
    Require.that(sd > 1e-150 && sd < 1e150, "sd", "a positive number of moderate size", sd);
    int d = mean.length;
    return new Gaussian(mean, new Spectrum(Vectors.of(d, j -> sd * sd), Matrix.identity(d)));
  }

  /** The law with a symmetric, positive definite covariance. */
  public static Gaussian of(double[] mean, Matrix covariance, LinearAlgebra algebra) {
    return new Gaussian(mean, Definite.spectrum("covariance", covariance, mean.length, algebra));
  }

  /** The mean length of a standard normal vector, √2 Γ((d + 1)/2) / Γ(d/2). */
  public static double meanLength(int dimension) {
    return Math.sqrt(2)
        * Math.exp(Gamma.logGamma((dimension + 1) / 2.0) - Gamma.logGamma(dimension / 2.0));
  }

  @Override
  public int dimension() {
    return mean.length;
  }

  /** A copy of the mean. */
  public double[] mean() {
    return mean.clone();
  }

  /** The covariance. */
  public Matrix covariance() {
    return covariance.map(variance -> variance);
  }

  /** The inverse of the covariance. */
  public Matrix precision() {
    return precision;
  }

  /** The variances along the principal axes, ascending. */
  public double[] principalVariances() {
    return covariance.values().clone();
  }

  /** The law whose drift is factor · b + shift, where b is this one's. */
  public Gaussian withDrift(double factor, double[] shift) {
    double inverse = 1 / Require.positive("The drift's factor", factor);
    return new Gaussian(
        Vectors.plus(mean, inverse, covariance().times(shift)),
        new Spectrum(Vectors.scaled(inverse, covariance.values()), covariance.vectors()));
  }

  @Override
  public double logDensity(double[] x) {
    return Vectors.dot(Vectors.minus(x, mean), gradient(x)) / 2;
  }

  @Override
  public double[] gradient(double[] x) {
    return precision.times(Vectors.minus(mean, x));
  }

  /** One draw. */
  public double[] draw(RandomStream random) {
    return Vectors.plus(mean, root.times(random.normals(mean.length)));
  }

  /** The concavity of the log density, which is the least precision. */
  public StronglyConcave concavity() {
    return new StronglyConcave(1 / Vectors.max(covariance.values()), Basis.PROVED);
  }
}
