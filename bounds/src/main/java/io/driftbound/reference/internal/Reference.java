package io.driftbound.reference.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.ControlledMeans;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.groups.internal.Nested;
import io.driftbound.ladder.internal.Draw;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Seed;
import io.driftbound.random.internal.Streams;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The exact posterior, as far as it is known: its frame, a sample, and the theorems whose
 * hypotheses it meets. Each figure is worked out when it is first asked for.
 */
public final class Reference {
  /** Why an estimated figure is absent. */
  public static final UpperBound NO_DRAWS = UpperBound.absent("no draws were asked for");

  /** Each gives no theorem for a posterior that lacks what it needs. */
  private static final List<Function<Reference, Optional<Theorem>>> THEOREMS =
      List.of(
          SwappedDrift::on,
          TransportStep::on,
          OnTheLine::on,
          GaussianDetour::on,
          Projections::on,
          LocalCurvature::on);

  private final Posterior posterior;
  private final Optional<PosteriorDraws> draws;
  private final LinearAlgebra algebra;
  private final Seed seed;
  private final Progress progress;
  private final Supplier<Optional<MomentFit>> momentFit;
  private final Supplier<ControlledMeans> means;
  private final Supplier<View> whitened;
  private final View original;
  private final Optional<SwappedDrift> drift;
  private final Supplier<List<Theorem>> theorems =
      Lazy.of(() -> THEOREMS.stream().flatMap(theorem -> theorem.apply(this).stream()).toList());
  private final Supplier<Optional<TransportStep>> transport = Lazy.of(() -> TransportStep.of(this));
  private final Supplier<Optional<LocalCurvature>> localCurvature =
      Lazy.of(() -> LocalCurvature.of(this));
  private final Supplier<LawBounds> laplace =
      Lazy.of(
          () ->
              bounds(
                  theorem -> !theorem.isDear(),
                  theorem -> theorem.about(GaussianPartner.standard(dimension()))));
  private final IdentityHashMap<GaussianPartner, GaussianMarginals> otherMarginals =
      new IdentityHashMap<>();
  private final Supplier<GaussianMarginals> normalMarginals =
      Lazy.of(() -> new GaussianMarginals(this, GaussianPartner.standard(dimension())));

  /**
   * Joins a posterior to its sample.
   *
   * @param draws a weighted sample, unless no Monte Carlo was asked for
   */
  public Reference(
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
    this.momentFit =
        Lazy.of(
            () ->
                draws
                    .filter(found -> !hasLaplaceUnits() && !hasGroups())
                    .map(found -> MomentFit.of(found, algebra)));
    this.means = Lazy.of(() -> new ControlledMeans(draws.orElseThrow(), algebra));
    this.whitened =
        Lazy.of(() -> momentFit.get().map(MomentFit::whitened).orElseGet(() -> View.identity(d)));
    this.original = View.of(posterior.frame().toOriginal().axes());
    this.drift = draws.map(found -> new SwappedDrift(found.sample(), d));
  }

  /** The posterior. */
  public Posterior posterior() {
    return posterior;
  }

  /** Its sample, if it has one. */
  public Optional<PosteriorDraws> draws() {
    return draws;
  }

  /** The back end that factorises. */
  public LinearAlgebra algebra() {
    return algebra;
  }

  /** The number of coordinates. */
  public int dimension() {
    return posterior.frame().dimension();
  }

  /** From the frame to the model's own coordinates. */
  public AffineMap toOriginal() {
    return posterior.frame().toOriginal();
  }

  /** The view in posterior sds. */
  public View whitened() {
    return whitened.get();
  }

  /** Whether those sds are the Laplace approximation's, and not the exact posterior's own. */
  public boolean hasLaplaceUnits() {
    return posterior.capability(LogConcavity.class).isPresent();
  }

  /**
   * Whether the whitened coordinates are uncorrelated, which takes enough draws for their number.
   */
  public boolean hasDenseUnits() {
    return momentFit().map(MomentFit::dense).orElse(true);
  }

  /** Whether the model has group terms, whose effects are too many for a joint view. */
  public boolean hasGroups() {
    return posterior.capability(Nested.class).isPresent();
  }

  /** The named values along which the posterior has no variance. */
  public List<String> heavyTails() {
    return posterior.capability(Modes.class).map(Modes::heavyTails).orElse(List.of());
  }

  /** Why the sample of an arbitrary density can give no upper bound, if it cannot. */
  public Optional<String> objection() {
    if (!heavyTails().isEmpty()) {
      return Optional.of("the posterior's tails are too heavy");
    }
    return draws
        .filter(found -> !hasLaplaceUnits() && !found.diagnostics().reliable())
        .map(found -> "the sampler did not pass its checks");
  }

  /** Means over the sample, with control variates. */
  public ControlledMeans means() {
    return means.get();
  }

  /** The view in the model's own units. */
  public View original() {
    return original;
  }

  /** What the theorems say of a Gaussian. */
  public LawBounds boundsOn(GaussianPartner partner) {
    return partner.isStandard()
        ? laplace.get()
        : bounds(theorem -> true, theorem -> theorem.about(partner));
  }

  /** What they say of the skew approximation. */
  public LawBounds boundsOn(SkewLaw skew) {
    return bounds(theorem -> true, theorem -> theorem.about(skew));
  }

  /** What those that are quick say of an approximation that was not asked about, with no proof. */
  LawBounds glance(Function<Theorem, Theorem.Claim> claim) {
    return bounds(theorem -> !theorem.isDear() && !theorem.isProof(), claim);
  }

  private LawBounds bounds(Predicate<Theorem> chosen, Function<Theorem, Theorem.Claim> claim) {
    return new LawBounds(this, theorems.get().stream().filter(chosen).map(claim));
  }

  /**
   * How many times as many draws would fix the transport step's bound for N(centre, I), or else for
   * the skew approximation.
   */
  public double shortfall(Optional<double[]> centre) {
    return transport().map(step -> step.shortfall(centre)).orElse(0.0);
  }

  /** What is proved of a regression's rows. */
  public Optional<LaplaceProof> proof() {
    return localCurvature().map(theorem -> theorem.proof().get());
  }

  Optional<LocalCurvature> localCurvature() {
    return localCurvature.get();
  }

  Optional<TransportStep> transport() {
    return transport.get();
  }

  /** The distances between the images of the posterior and of N(0, I). */
  public Distances laplace(View view) {
    return laplace.get().in(view);
  }

  /** Why a theorem says little of the Laplace approximation. */
  public List<String> notes() {
    return theorems.get().stream()
        .flatMap(theorem -> theorem.notes(laplace(whitened())).stream())
        .toList();
  }

  /** The same, for an approximation whose proof goes through that one's. */
  public List<String> inheritedNotes() {
    return notes().stream()
        .map(note -> "The proof goes through the Laplace approximation's. " + note)
        .toList();
  }

  /** The exact moments of one of the model's coordinates, if the posterior was sampled. */
  public Optional<Coefficient.Moments> moments(int coordinate) {
    double mode = toOriginal().origin()[coordinate];
    return drift
        .map(found -> found.moments(original, coordinate))
        .map(found -> new Coefficient.Moments(mode + found.mean(), found.sd(), found.meanError()));
  }

  /** The named values at a draw. */
  public double[] values(Draw draw) {
    return draw.values().length > 0 ? draw.values() : toOriginal().apply(draw.z());
  }

  /** The exact law of one coordinate of the model, if the posterior was sampled. */
  public Optional<Marginal> marginal(int value) {
    return draws
        .map(PosteriorDraws::sample)
        .map(
            sample ->
                Marginal.weighted(
                    sample,
                    toOriginal().coordinate(value, sample.draws().stream().map(Draw::z).toList())));
  }

  /** That law's quantiles, with those of N(0, I) as a control variate. */
  public MarginalLaw steadied(int value, Marginal exact) {
    return normalMarginals().of(value).steady(exact);
  }

  /** The laws of the named values under N(0, I). */
  public GaussianMarginals normalMarginals() {
    return normalMarginals.get();
  }

  /** The laws of the named values under a Gaussian. */
  public GaussianMarginals marginalsOf(GaussianPartner partner) {
    return partner.isStandard()
        ? normalMarginals()
        : otherMarginals.computeIfAbsent(partner, key -> new GaussianMarginals(this, key));
  }

  /** The posterior's density over that of an approximation. */
  public DensityRatio densityRatio() {
    return new DensityRatio(posterior, Streams.PARETO_K.of(seed));
  }

  /** The posterior, if it was sampled. */
  Optional<Law> law() {
    return draws.map(found -> new SampledLaw(found.sample(), AffineMap.identity(dimension())));
  }

  /** Whether a Gaussian has the covariance of a Laplace approximation that is fit to measure by. */
  boolean isNearLaplace(GaussianPartner partner) {
    return hasLaplaceUnits() && partner.isWhite();
  }

  Optional<MomentFit> momentFit() {
    return momentFit.get();
  }

  RandomStream random() {
    return Streams.APPROXIMATION.of(seed);
  }

  Optional<SwappedDrift> drift() {
    return drift;
  }

  /** Who hears how long work is going. */
  public Progress progress() {
    return progress;
  }
}
