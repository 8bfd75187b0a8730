package io.driftbound.certify;

import io.driftbound.approximation.Approximation;
import io.driftbound.certify.internal.Certify;
import io.driftbound.failure.internal.Require;
import io.driftbound.target.LogDensity;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.Pointwise;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Asks how far an approximation is from a density.
 *
 * <p>Draws near one mode cannot see another, so the upper bounds' basis is {@link Basis#ASSUMED}.
 * They rest on the caller's declaration of log-concavity, or else on the search having found all
 * the mass.
 */
public final class DensityRequest implements Request<DensityRequest, Certificate> {
  private final NamedDensity named;
  private final Optional<LogDensity> logConcave;
  private final Optional<double[]> start;
  private final CertifyOptions options;

  private DensityRequest(NamedDensity named, Optional<LogDensity> logConcave) {
    this(named, logConcave, Optional.empty(), CertifyOptions.defaults());
  }

  private DensityRequest(
      NamedDensity named,
      Optional<LogDensity> logConcave,
      Optional<double[]> start,
      CertifyOptions options) {
    this.named = named;
    this.logConcave = logConcave;
    this.start = start;
    this.options = options;
  }

  /** This request with other options, in place of all of its own. */
  public DensityRequest withOptions(CertifyOptions other) {
    return new DensityRequest(named, logConcave, start, other);
  }

  /** Every option. The other methods here are short for the commonest. */
  public CertifyOptions options() {
    return options;
  }

  /**
   * Declares a density log-concave and asks about it, with the search for its mode starting at 0.
   */
  public static DensityRequest ofLogConcave(LogDensity density) {
    Require.positive("The density's dimension", density.dimension());
    return new DensityRequest(NamedDensity.of(density), Optional.of(density));
  }

  /** Asks about any density, whose coordinates are named x1, x2, …. */
  public static DensityRequest of(LogDensity density) {
    return of(NamedDensity.of(density));
  }

  /** Asks about any batched density with named values, such as a model in another program. */
  public static DensityRequest of(NamedDensity density) {
    return new DensityRequest(density, Optional.empty());
  }

  /** This request with the search for the mode starting at a copy of the point. */
  public DensityRequest withStart(double... point) {
    Require.that(
        point.length == named.dimension(),
        "The length of the starting point",
        "the density's dimension, " + named.dimension(),
        point.length);
    return new DensityRequest(named, logConcave, Optional.of(point.clone()), options);
  }

  /** This request with the whitened W1 that the verdict compares with. */
  public DensityRequest withTolerance(double sds) {
    return withOptions(options.withTolerance(sds));
  }

  /** This request with a fixed number of draws. */
  public DensityRequest withSamples(int count) {
    return withOptions(options.withSamples(count));
  }

  /** This request with another seed. */
  public DensityRequest withSeed(long newSeed) {
    return withOptions(options.withSeed(newSeed));
  }

  /** This request about another approximation. One that needs a regression's rows is refused. */
  public DensityRequest withApproximation(Approximation other) {
    return withOptions(options.withApproximation(other));
  }

  /** This request with central credible intervals of another mass, between 0 and 1. */
  public DensityRequest withInterval(double mass) {
    return withOptions(options.withInterval(mass));
  }

  /**
   * This request with, or without, {@linkplain Certificate#exactDraws draws of the exact
   * posterior}.
   */
  public DensityRequest withExactDraws(boolean wanted) {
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

  /** The density, one point at a time. */
  public LogDensity density() {
    return logConcave.orElseGet(() -> new Pointwise(named));
  }

  /** The density, in batches and with its names. */
  public NamedDensity named() {
    return named;
  }

  /** Whether the density was declared log-concave. */
  public boolean isLogConcave() {
    return logConcave.isPresent();
  }

  /** A copy of the point from which the mode is sought. */
  public double[] start() {
    return start
        .or(named::start)
        .map(double[]::clone)
        .orElseGet(() -> new double[named.dimension()]);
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
  public Class<? extends UseCase<DensityRequest, Certificate>> useCase() {
    return Certify.OfDensity.class;
  }
}
