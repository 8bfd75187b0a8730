package io.driftbound.diffusion;

import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.LineDiffusion;
import io.driftbound.process.TestFunction;
import io.driftbound.process.VectorField;
import io.driftbound.target.LogDensity;

/**
 * The diffusion dX = b(X) dt + Σ dW, reflected at the boundary of a region.
 *
 * @param drift b, which need not be a gradient
 * @param noise Σ, with a row for each coordinate
 */
public record Diffusion(VectorField drift, Matrix noise, Region region) {
  /** The diffusion with noise √2 dW on the whole space. */
  public static Diffusion of(int dimension, VectorField drift) {
    Require.positive("The dimension", dimension);
    return new Diffusion(drift, Matrix.identity(dimension).times(Math.sqrt(2)), Region.WHOLE_SPACE);
  }

  /** The Langevin diffusion, whose stationary law is the density. */
  public static Diffusion langevin(LogDensity density) {
    return of(density.dimension(), density::gradient);
  }

  /** A diffusion on the line, in the form that can be simulated. */
  public static Diffusion onLine(LineDiffusion line) {
    return new Diffusion(
        VectorField.onLine(line.drift()),
        Matrix.diagonal(Math.sqrt(2 * line.diffusivity())),
        Region.box(new double[] {line.lower()}, new double[] {line.upper()}));
  }

  /** The number of coordinates. */
  public int dimension() {
    return noise.rows();
  }

  /** This diffusion with another drift. */
  public Diffusion withDrift(VectorField newDrift) {
    return new Diffusion(newDrift, noise, region);
  }

  /** This diffusion with another Σ. */
  public Diffusion withNoise(Matrix newNoise) {
    Require.that(
        newNoise.rows() == dimension(),
        "The noise's number of rows",
        "the dimension, " + dimension(),
        newNoise.rows());
    return new Diffusion(drift, newNoise, region);
  }

  /** This diffusion kept in a region. */
  public Diffusion reflectedIn(Region newRegion) {
    return new Diffusion(drift, noise, newRegion);
  }

  /** This diffusion run so many times as fast, which leaves its stationary law as it is. */
  public Diffusion rescaled(double speed) {
    Require.positive("speed", speed);
    return new Diffusion(
        x -> Vectors.scaled(speed, drift.at(x)), noise.times(Math.sqrt(speed)), region);
  }

  /** D = λ_min(ΣΣᵀ)/2, the noise that a curvature profile can count on in every direction. */
  public double diffusivity(LinearAlgebra algebra) {
    return Math.max(0, algebra.leastEigenvalue(noise.times(noise.transpose())) / 2);
  }

  /** The generator inside the region: Aφ(x) = b·∇φ + ½ tr(ΣΣᵀ∇²φ). */
  public double generator(TestFunction function, double[] x) {
    return Vectors.dot(drift.at(x), function.gradient(x))
        + noise.transpose().times(function.hessian(x)).times(noise).trace() / 2;
  }

  /** A simulator that takes steps no longer than this. */
  public DiffusionSimulator simulator(double step) {
    return new DiffusionSimulator(this, step);
  }
}
