package io.driftbound.certify;

import io.driftbound.certify.internal.Certify;
import io.driftbound.design.Model;
import io.driftbound.failure.internal.Require;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.OptionalInt;

/** Asks how far an approximation is from a regression's posterior. */
public final class CertifyRequest implements Request<CertifyRequest, Certificate> {
  /** The whitened W1 that is tolerated unless another is given. */
  public static final double DEFAULT_TOLERANCE = 0.1;

  private final Model model;
  private final double tolerance;
  private final OptionalInt samples;
  private final long seed;

  private CertifyRequest(Model model, double tolerance, OptionalInt samples, long seed) {
    this.model = model;
    this.tolerance = tolerance;
    this.samples = samples;
    this.seed = seed;
  }

  /** Asks about the model's Laplace approximation, with every default. */
  public static CertifyRequest of(Model model) {
    return new CertifyRequest(model, DEFAULT_TOLERANCE, OptionalInt.empty(), UseCase.DEFAULT_SEED);
  }

  /** This request with the whitened W1 that the verdict compares with. */
  public CertifyRequest withTolerance(double sds) {
    return new CertifyRequest(model, Require.positive("--tolerance", sds), samples, seed);
  }

  /** This request with a fixed number of draws. Zero leaves only the proof. */
  public CertifyRequest withSamples(int count) {
    return new CertifyRequest(model, tolerance, OptionalInt.of(count), seed);
  }

  /** This request with another seed. */
  public CertifyRequest withSeed(long newSeed) {
    return new CertifyRequest(model, tolerance, samples, newSeed);
  }

  /** The regression. */
  public Model model() {
    return model;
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
  public Class<? extends UseCase<CertifyRequest, Certificate>> useCase() {
    return Certify.class;
  }
}
