package io.driftbound.exact.internal;

import io.driftbound.estimate.internal.ControlledMeans;
import io.driftbound.estimate.internal.ExactMoments;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.KnownMoments;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Seed;
import io.driftbound.random.internal.Streams;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.summaries.internal.ChainSummary;
import io.driftbound.summaries.internal.Summaries;
import io.driftbound.weights.internal.ValueColumn;
import io.driftbound.weights.internal.WeightedSample;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A posterior with its sample, if it has one, and what that tells of each value. Each figure is
 * worked out when it is first asked for.
 */
public final class SampledPosterior {
  private final Posterior posterior;
  private final Optional<PosteriorDraws> draws;
  private final LinearAlgebra algebra;
  private final Seed seed;
  private final Progress progress;
  private final Supplier<ControlledMeans> means;
  private final Supplier<DriftBrackets> laplaceDrift;
  private final Supplier<GaussianMarginals> laplaceMarginals;
  private final IdentityHashMap<GaussianPartner, GaussianMarginals> otherMarginals =
      new IdentityHashMap<>();
  private final Map<Integer, ExactMoments> moments = new HashMap<>();

  /**
   * Joins a posterior to its sample.
   *
   * @param draws a weighted sample, unless no Monte Carlo was asked for
   */
  public SampledPosterior(
      Posterior posterior,
      Optional<PosteriorDraws> draws,
      LinearAlgebra algebra,
      Seed seed,
      Progress progress) {
    int d = posterior.frame().dimension();
    this.posterior = posterior;
    this.draws = draws;
    this.algebra = algebra;
    this.seed = seed;
    this.progress = progress;
    this.means =
        Lazy.of(
            () ->
                new ControlledMeans(
                    draws.orElseThrow(), isReliable() && !allowsForWalls(), algebra));
    this.laplaceDrift = Lazy.of(() -> new DriftBrackets(sample(), GaussianPartner.standard(d)));
    this.laplaceMarginals = Lazy.of(() -> new GaussianMarginals(this, GaussianPartner.standard(d)));
  }

  /** The posterior. */
  public Posterior posterior() {
    return posterior;
  }

  /** Its draws with their diagnostics, if it has any. */
  public Optional<PosteriorDraws> draws() {
    return draws;
  }

  /** The sample, for a step that has found that there is one. */
  public WeightedSample sample() {
    return draws.orElseThrow().sample();
  }

  /** The back end that factorises. */
  public LinearAlgebra algebra() {
    return algebra;
  }

  /** Who hears how long work is going. */
  public Progress progress() {
    return progress;
  }

  /** The number of coordinates. */
  public int dimension() {
    return posterior.frame().dimension();
  }

  /** Whether there is a sample, and it passed its checks. */
  public boolean isReliable() {
    return draws.filter(PosteriorDraws::reliable).isPresent();
  }

  /** Whether the posterior is known to have light tails, and no mass far from its one mode. */
  public boolean isLogConcave() {
    return posterior.capability(LogConcavity.class).isPresent();
  }

  /** Whether the sample may have missed much of the mean of one of its marginals. */
  public boolean hasHeavyTail(Marginal law) {
    return !isLogConcave() && law.hasHeavyTail();
  }

  /** Why the sample can give no upper bound, if it cannot. A poor one may have missed any mass. */
  public Optional<String> objection() {
    if (!Modes.heavyTailsOf(posterior).isEmpty()) {
      return Optional.of("the posterior's tails are too heavy");
    }
    return draws
        .filter(found -> !found.reliable() && !isLogConcave())
        .map(found -> "the sampler did not pass its checks");
  }

  private Optional<Summaries> summaries() {
    return draws.flatMap(found -> found.sample().summary()).map(ChainSummary::values);
  }

  /**
   * One value at each draw that is kept, unless there are none, or it is no number at one that
   * matters.
   */
  public Optional<double[]> column(int value) {
    Value named = posterior.values().get(value);
    return draws
        .filter(found -> summaries().map(all -> all.isComplete(value)).orElse(true))
        .map(PosteriorDraws::sample)
        .flatMap(
            sample ->
                named.linear().isPresent()
                    ? Optional.of(sample.column(named))
                    : ValueColumn.of(sample, named));
  }

  /** Whether a value with this column takes only one number, as a linear one never does. */
  public boolean isConstant(int value, double[] column) {
    return posterior.values().get(value).linear().isEmpty()
        && ValueColumn.isConstant(summaries().map(all -> all.range(value)).orElse(column));
  }

  /** The exact law of one value. */
  public Optional<Marginal> marginal(int value) {
    return column(value).map(column -> marginal(value, column));
  }

  /** The same, given its column. */
  public Marginal marginal(int value, double[] column) {
    return summaries()
        .map(all -> Marginal.of(all.of(value)))
        .orElseGet(() -> Marginal.weighted(sample(), column));
  }

  /** The exact moments of a value that has a {@link #column}. */
  public ExactMoments moments(int value) {
    return posterior
        .capability(KnownMoments.class)
        .map(
            known ->
                new ExactMoments(
                    Estimate.exact(known.means()[value]), Estimate.exact(known.sds()[value])))
        .orElseGet(() -> moments.computeIfAbsent(value, this::leastNoisyMoments));
  }

  /**
   * A linear value has the Laplace approximation's drift error as a control variate, for free, and
   * that one knows of walls. Where it leaves much noise, controls are fitted too.
   */
  private ExactMoments leastNoisyMoments(int value) {
    if (summaries().isPresent()) {
      Summaries all = summaries().get();
      return ExactMoments.of(all.mean(value, isReliable()), all.variance(value));
    }
    Optional<ExactMoments> byDrift =
        posterior
            .values()
            .get(value)
            .linear()
            .filter(form -> isReliable() || isLogConcave())
            .map(form -> laplaceDrift.get().moments(form));
    if (byDrift.isPresent()
        && (allowsForWalls() || byDrift.get().meanError() <= Schedule.Precision.FINE.meanError())) {
      return byDrift.get();
    }
    ExactMoments fitted = means.get().of(column(value).orElseThrow());
    return byDrift.filter(found -> found.mean().error() < fitted.mean().error()).orElse(fitted);
  }

  /** Whether the sample may break the identities, by missing a wall that the bounds allow for. */
  private boolean allowsForWalls() {
    return isLogConcave() && (sample().mayHaveWalls() || sample().allowance().mean() > 0);
  }

  /** The largest of some standard error among the values that vary. */
  public double worst(ToDoubleFunction<ExactMoments> error) {
    return IntStream.range(0, posterior.values().size())
        .filter(
            j ->
                posterior.values().get(j).linear().isPresent()
                    || column(j).filter(found -> !isConstant(j, found)).isPresent())
        .mapToDouble(j -> error.applyAsDouble(moments(j)))
        .max()
        .orElse(0);
  }

  /** A Gaussian's drift error on the sample. */
  public DriftBrackets driftOf(GaussianPartner partner) {
    return partner.isStandard() ? laplaceDrift.get() : new DriftBrackets(sample(), partner);
  }

  /** The laws of the values under N(0, I). */
  public GaussianMarginals laplaceMarginals() {
    return laplaceMarginals.get();
  }

  /** The laws of the values under a Gaussian. */
  public GaussianMarginals marginalsOf(GaussianPartner partner) {
    return partner.isStandard()
        ? laplaceMarginals()
        : otherMarginals.computeIfAbsent(partner, key -> new GaussianMarginals(this, key));
  }

  /** The exact quantiles of a linear value, with those of N(0, I) as a control variate. */
  public MarginalLaw steadied(int value, Marginal exact) {
    return laplaceMarginals().of(value).steady(exact);
  }

  /** The posterior's density over that of an approximation. */
  public DensityRatio densityRatio() {
    return new DensityRatio(posterior, Streams.PARETO_K.of(seed));
  }

  RandomStream random() {
    return Streams.APPROXIMATION.of(seed);
  }
}
