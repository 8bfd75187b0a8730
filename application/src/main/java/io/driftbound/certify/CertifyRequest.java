package io.driftbound.certify;

import io.driftbound.approximation.Approximation;
import io.driftbound.certify.internal.Certify;
import io.driftbound.design.Model;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.OptionalInt;

/** Asks how far an approximation is from a regression's posterior. */
public final class CertifyRequest implements Request<CertifyRequest, Certificate> {
  /** The whitened W1 that is tolerated unless another is given. */
  public static final double DEFAULT_TOLERANCE = 0.1;

  /** The mass of the central credible intervals unless another is given. */
  public static final double DEFAULT_INTERVAL = 0.9;

  private final Model model;
  private final CertifyOptions options;

  private CertifyRequest(Model model, CertifyOptions options) {
    this.model = model;
    this.options = options;
  }

  /** Asks about the model's Laplace approximation, with every default. */
  public static CertifyRequest of(Model model) {
    return new CertifyRequest(model, CertifyOptions.defaults());
  }

  /** This request with other options, in place of all of its own. */
  public CertifyRequest withOptions(CertifyOptions other) {
    return new CertifyRequest(model, other);
  }

  /** Every option. The other methods here are short for the commonest. */
  public CertifyOptions options() {
    return options;
  }

  /** This request about another approximation. */
  public CertifyRequest withApproximation(Approximation other) {
    return withOptions(options.withApproximation(other));
  }

  /** This request with the whitened W1 that the verdict compares with. */
  public CertifyRequest withTolerance(double sds) {
    return withOptions(options.withTolerance(sds));
  }

  /**
   * This request with a fixed number of draws, and of runs of a chain. Zero leaves only the proof.
   */
  public CertifyRequest withSamples(int count) {
    return withOptions(options.withSamples(count));
  }

  /** This request with another seed. */
  public CertifyRequest withSeed(long newSeed) {
    return withOptions(options.withSeed(newSeed));
  }

  /** This request with, or without, the paper's global bound in the report for comparison. */
  public CertifyRequest withPaperBound(boolean wanted) {
    return withOptions(options.withPaperBound(wanted));
  }

  /** This request with central credible intervals of another mass, between 0 and 1. */
  public CertifyRequest withInterval(double mass) {
    return withOptions(options.withInterval(mass));
  }

  /**
   * This request with, or without, {@linkplain Certificate#exactDraws draws of the exact
   * posterior}.
   */
  public CertifyRequest withExactDraws(boolean wanted) {
    return withOptions(options.withExactDraws(wanted));
  }

  /** The mass of the central credible intervals. */
  public double interval() {
    return options.interval();
  }

  /** Whether the certificate is to hold draws of the exact posterior. */
  public boolean exactDraws() {
    return options.exactDraws();
  }

  /** The approximation. */
  public Approximation approximation() {
    return options.approximation();
  }

  /** Whether the report is to give the paper's global bound. */
  public boolean paperBound() {
    return options.paperBound();
  }

  /** The regression. */
  public Model model() {
    return model;
  }

  /** The whitened W1 that the verdict compares with. */
  public double tolerance() {
    return options.tolerance();
  }

  /** The number of draws, unless a pilot run is to choose it. */
  public OptionalInt samples() {
    return options.samples();
  }

  /** The seed. */
  public long seed() {
    return options.seed();
  }

  @Override
  public Class<? extends UseCase<CertifyRequest, Certificate>> useCase() {
    return Certify.OfRegression.class;
  }
}
