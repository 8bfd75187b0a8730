package io.driftbound.certify;

import io.driftbound.approximation.Approximation;
import io.driftbound.certify.internal.Certify;
import io.driftbound.design.Model;
import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Asks how far an approximation is from a regression's posterior. */
public final class CertifyRequest implements Request<CertifyRequest, Certificate> {
  /** The whitened W1 that is tolerated unless another is given. */
  public static final double DEFAULT_TOLERANCE = 0.1;

  /** The mass of the central credible intervals unless another is given. */
  public static final double DEFAULT_INTERVAL = 0.9;

  private final Model model;
  private Approximation approximation = new Approximation.Laplace();
  private double tolerance = DEFAULT_TOLERANCE;
  private OptionalInt samples = OptionalInt.empty();
  private long seed = UseCase.DEFAULT_SEED;
  private boolean paperBound;
  private double interval = DEFAULT_INTERVAL;
  private boolean exactDraws;

  private CertifyRequest(Model model) {
    this.model = model;
  }

  /** Asks about the model's Laplace approximation, with every default. */
  public static CertifyRequest of(Model model) {
    return new CertifyRequest(model);
  }

  private CertifyRequest changed(Consumer<CertifyRequest> change) {
    CertifyRequest copy = new CertifyRequest(model);
    copy.approximation = approximation;
    copy.tolerance = tolerance;
    copy.samples = samples;
    copy.seed = seed;
    copy.paperBound = paperBound;
    copy.interval = interval;
    copy.exactDraws = exactDraws;
    change.accept(copy);
    return copy;
  }

  /** This request about another approximation. */
  public CertifyRequest withApproximation(Approximation other) {
    return changed(copy -> copy.approximation = other);
  }

  /** This request with the whitened W1 that the verdict compares with. */
  public CertifyRequest withTolerance(double sds) {
    return changed(copy -> copy.tolerance = Require.positive(Argument.TOLERANCE, sds));
  }

  /**
   * This request with a fixed number of draws, and of runs of a chain. Zero leaves only the proof.
   */
  public CertifyRequest withSamples(int count) {
    return changed(copy -> copy.samples = OptionalInt.of(count));
  }

  /** This request with another seed. */
  public CertifyRequest withSeed(long newSeed) {
    return changed(copy -> copy.seed = newSeed);
  }

  /** This request with, or without, the paper's global bound in the report for comparison. */
  public CertifyRequest withPaperBound(boolean wanted) {
    return changed(copy -> copy.paperBound = wanted);
  }

  /** This request with central credible intervals of another mass, between 0 and 1. */
  public CertifyRequest withInterval(double mass) {
    return changed(copy -> copy.interval = Require.share(Argument.INTERVAL, mass));
  }

  /**
   * This request with, or without, {@linkplain Certificate#exactDraws draws of the exact
   * posterior}.
   */
  public CertifyRequest withExactDraws(boolean wanted) {
    return changed(copy -> copy.exactDraws = wanted);
  }

  /** The mass of the central credible intervals. */
  public double interval() {
    return interval;
  }

  /** Whether the certificate is to hold draws of the exact posterior. */
  public boolean exactDraws() {
    return exactDraws;
  }

  /** The approximation. */
  public Approximation approximation() {
    return approximation;
  }

  /** Whether the report is to give the paper's global bound. */
  public boolean paperBound() {
    return paperBound;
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
    return Certify.OfRegression.class;
  }
}
