package io.driftbound.certify;

import io.driftbound.approximation.Approximation;
import io.driftbound.failure.internal.Require;
import io.driftbound.random.internal.Risk;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.usecase.UseCase;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * What is asked about a posterior, whatever its source. Both {@link CertifyRequest} and {@link
 * DensityRequest} take these.
 *
 * <pre>{@code
 * CertifyRequest.of(model).withOptions(CertifyOptions.defaults().withLevel(0.95))
 * }</pre>
 */
public final class CertifyOptions {
  /** Past this level, an interval would rest on the far tail of a normal approximation. */
  private static final double HIGHEST_LEVEL = 0.9999;

  private Approximation approximation = new Approximation.Laplace();
  private double tolerance = CertifyRequest.DEFAULT_TOLERANCE;
  private double level = Risk.USUAL_LEVEL;
  private OptionalInt samples = OptionalInt.empty();
  private long seed = UseCase.DEFAULT_SEED;
  private double interval = CertifyRequest.DEFAULT_INTERVAL;
  private boolean exactDraws;
  private boolean paperBound;
  private boolean verdictOnly;
  private Optional<Duration> timeLimit = Optional.empty();

  private CertifyOptions() {}

  /** Those that ask about the Laplace approximation, with every default. */
  public static CertifyOptions defaults() {
    return new CertifyOptions();
  }

  private CertifyOptions changed(Consumer<CertifyOptions> change) {
    CertifyOptions copy = new CertifyOptions();
    copy.approximation = approximation;
    copy.tolerance = tolerance;
    copy.level = level;
    copy.samples = samples;
    copy.seed = seed;
    copy.interval = interval;
    copy.exactDraws = exactDraws;
    copy.paperBound = paperBound;
    copy.verdictOnly = verdictOnly;
    copy.timeLimit = timeLimit;
    change.accept(copy);
    return copy;
  }

  /** These options about another approximation. */
  public CertifyOptions withApproximation(Approximation other) {
    return changed(copy -> copy.approximation = other);
  }

  /** These options with the whitened W1 that the verdicts compare with. */
  public CertifyOptions withTolerance(double sds) {
    return changed(copy -> copy.tolerance = Require.positive(Argument.TOLERANCE, sds));
  }

  /** These options with the probability that each Monte Carlo bracket holds, from 0.5 to 0.9999. */
  public CertifyOptions withLevel(double probability) {
    Require.that(
        probability >= 0.5 && probability <= HIGHEST_LEVEL,
        Argument.LEVEL,
        "between 0.5 and " + HIGHEST_LEVEL + ", as 0.95 is for 95%",
        probability);
    return changed(copy -> copy.level = probability);
  }

  /**
   * These options with a fixed number of draws, and of runs of a chain. Zero leaves only a proof.
   */
  public CertifyOptions withSamples(int count) {
    return changed(copy -> copy.samples = OptionalInt.of(count));
  }

  /** These options with another seed. */
  public CertifyOptions withSeed(long other) {
    return changed(copy -> copy.seed = other);
  }

  /** These options with central credible intervals of another mass, between 0 and 1. */
  public CertifyOptions withInterval(double mass) {
    return changed(copy -> copy.interval = Require.share(Argument.INTERVAL, mass));
  }

  /**
   * These options with, or without, {@linkplain Certificate#exactDraws draws of the exact
   * posterior}.
   */
  public CertifyOptions withExactDraws(boolean wanted) {
    return changed(copy -> copy.exactDraws = wanted);
  }

  /** These options with, or without, the paper's global bound, which only a regression has. */
  public CertifyOptions withPaperBound(boolean wanted) {
    return changed(copy -> copy.paperBound = wanted);
  }

  /** These options stopping, or not, as soon as the verdict on the worst parameter is settled. */
  public CertifyOptions withVerdictOnly(boolean wanted) {
    return changed(copy -> copy.verdictOnly = wanted);
  }

  /** These options stopping within a time from the start of the run, with what is known by then. */
  public CertifyOptions withTimeLimit(Duration limit) {
    Require.positive(Argument.TIME_LIMIT, limit.getSeconds() + limit.getNano() / 1e9);
    return changed(copy -> copy.timeLimit = Optional.of(limit));
  }

  /** Whether the run is to stop as soon as the verdict on the worst parameter is settled. */
  public boolean verdictOnly() {
    return verdictOnly;
  }

  /** The time within which the run is to stop, if there is a limit. */
  public Optional<Duration> timeLimit() {
    return timeLimit;
  }

  /** The approximation. */
  public Approximation approximation() {
    return approximation;
  }

  /** The whitened W1 that the verdicts compare with. */
  public double tolerance() {
    return tolerance;
  }

  /** The probability that each Monte Carlo bracket holds. */
  public double level() {
    return level;
  }

  /** The number of draws, unless a pilot run is to choose it. */
  public OptionalInt samples() {
    return samples;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** The mass of the central credible intervals. */
  public double interval() {
    return interval;
  }

  /** Whether the certificate is to hold draws of the exact posterior. */
  public boolean exactDraws() {
    return exactDraws;
  }

  /** Whether the report is to give the paper's global bound. */
  public boolean paperBound() {
    return paperBound;
  }
}
