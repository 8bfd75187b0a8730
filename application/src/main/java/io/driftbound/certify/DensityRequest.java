package io.driftbound.certify;

import io.driftbound.certify.internal.CertifyDensity;
import io.driftbound.failure.internal.Require;
import io.driftbound.target.LogDensity;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.OptionalInt;

/**
 * Asks how far a log-concave density is from its Laplace approximation.
 *
 * <p>Draws near one mode cannot see another, so the upper bounds rest on the caller's declaration
 * of log-concavity, and their basis is {@link Basis#ASSUMED}.
 */
public final class DensityRequest implements Request<DensityRequest, Certificate> {
  private final LogDensity density;
  private final double[] start;
  private final double tolerance;
  private final OptionalInt samples;
  private final long seed;

  private DensityRequest(
      LogDensity density, double[] start, double tolerance, OptionalInt samples, long seed) {
    this.density = density;
    this.start = start;
    this.tolerance = tolerance;
    this.samples = samples;
    this.seed = seed;
  }

  /**
   * Declares a density log-concave and asks about it, with the search for its mode starting at 0.
   */
  public static DensityRequest ofLogConcave(LogDensity density) {
    Require.positive("The density's dimension", density.dimension());
    return new DensityRequest(
        density,
        new double[density.dimension()],
        CertifyRequest.DEFAULT_TOLERANCE,
        OptionalInt.empty(),
        UseCase.DEFAULT_SEED);
  }

  /** This request with the search for the mode starting at a copy of the point. */
  public DensityRequest withStart(double... point) {
    Require.that(
        point.length == start.length,
        "The length of the starting point",
        "the density's dimension, " + start.length,
        point.length);
    return new DensityRequest(density, point.clone(), tolerance, samples, seed);
  }

  /** This request with the whitened W1 that the verdict compares with. */
  public DensityRequest withTolerance(double sds) {
    return new DensityRequest(
        density, start, Require.positive("The tolerance", sds), samples, seed);
  }

  /** This request with a fixed number of draws. */
  public DensityRequest withSamples(int count) {
    return new DensityRequest(density, start, tolerance, OptionalInt.of(count), seed);
  }

  /** This request with another seed. */
  public DensityRequest withSeed(long newSeed) {
    return new DensityRequest(density, start, tolerance, samples, newSeed);
  }

  /** The density. */
  public LogDensity density() {
    return density;
  }

  /** A copy of the point from which the mode is sought. */
  public double[] start() {
    return start.clone();
  }

  /** The whitened W1 that the verdict compares with. */
  public double tolerance() {
    return tolerance;
  }

  /** The number of draws, unless a pilot run is to choose it. */
  public OptionalInt samples() {
    return samples;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  @Override
  public Class<? extends UseCase<DensityRequest, Certificate>> useCase() {
    return CertifyDensity.class;
  }
}
