package io.driftbound.approximation.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.chain.StepSizes;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.NormalMarginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Value;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.Detour;
import io.driftbound.reference.internal.NormalLaw;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The error of ULA or SGLD. The mean gap between a copy and its partner bounds the distance between
 * their laws. The partner is AGULA, whose own bound is then added; or MALA started from the
 * posterior, which needs nothing added. The smaller result is kept.
 */
public final class CoupledChainError implements ApproximationError {
  /** The most rows visited to reach the precision wanted, once the fewest copies have run. */
  private static final double WORK = 8e8;

  private static final int FEWEST_COPIES = 64;
  private static final int PILOT_COPIES = 128;
  private static final int MOST_COPIES = 4096;
  private static final int TWINS = 24;

  /** The half-width wanted in the bound, as a share of it, and the error in a mean, in sds. */
  private static final double HALF_WIDTH = 0.05;

  private static final double MEAN_ERROR = 0.005;

  private final Reference reference;
  private final LangevinChains chains;

  private final Optional<Ensemble> ensemble;
  private final Optional<TaylorLaw> taylor;
  private final Detour detour;
  private final Supplier<ChainProof> proof;
  private final Supplier<Optional<LocalChainProof>> local;

  /** The error that these copies show; without them there is only the proof. */
  public CoupledChainError(
      Reference reference,
      LangevinChains chains,
      Approximation.Langevin run,
      Optional<Ensemble> ensemble) {
    this.reference = reference;
    this.chains = chains;

    this.ensemble = ensemble;
    StepSizes sizes = run.scheme().sizes();
    this.taylor =
        Optional.of(TaylorLaw.after(run.steps(), sizes, chains.frame()))
            .filter(law -> Coupling.isTame(law, sizes));
    this.detour =
        new Detour(
            reference,
            taylor
                .map(law -> law.normal(reference.algebra()))
                .orElseGet(
                    () ->
                        NormalLaw.shifted(new double[reference.dimension()], reference.algebra())));
    this.proof = Lazy.of(() -> ChainProof.of(chains, run));
    this.local = Lazy.of(() -> LocalChainProof.of(chains, run, taylor, detour));
  }

  /**
   * Runs the chain, if the posterior was sampled.
   *
   * @param copies how many to run, or empty to let a pilot run choose
   */
  public static CoupledChainError measure(
      Reference reference,
      LangevinChains chains,
      Approximation.Langevin run,
      OptionalInt copies,
      RandomStream random,
      Progress progress) {
    if (reference.draws().isEmpty()) {
      return new CoupledChainError(reference, chains, run, Optional.empty());
    }
    Coupling coupling = new Coupling(reference, chains, run, WORK / PILOT_COPIES);
    double affordable = Math.min(MOST_COPIES, WORK / coupling.work());
    int pilot = copies.orElse((int) Math.max(FEWEST_COPIES, Math.min(PILOT_COPIES, affordable)));
    Ensemble first = coupling.run(pilot, TWINS, random, progress);
    CoupledChainError error = new CoupledChainError(reference, chains, run, Optional.of(first));
    int more = (int) Math.min(affordable, pilot * error.shortfall(first)) - pilot;
    return copies.isPresent() || more < pilot / 4
        ? error
        : new CoupledChainError(
            reference,
            chains,
            run,
            Optional.of(first.plus(coupling.run(more, 0, random, progress))));
  }

  /** How many times as many copies would reach the precision wanted. */
  private double shortfall(Ensemble copies) {
    Matrix identity = reference.whitened().axes();
    Estimate gap =
        Estimate.of(
            copies.gaps(exactIsBetter(copies) ? copies.exact() : copies.taylor(), identity));
    double halfWidth =
        (gap.upper(Detour.leg(reference.whitened()).risk()) - gap.value())
            / estimated(reference.whitened()).w1().estimated().orInfinity();
    double meanError =
        Math.sqrt(
            new EnsembleLaw(copies, detour.near()).mean(identity).variance()
                / reference.dimension());
    return Math.pow(Math.max(halfWidth / HALF_WIDTH, meanError / MEAN_ERROR), 2);
  }

  @Override
  public Distances in(View view) {
    UpperBound w2 = provedW2(view);
    Distances upper =
        estimated(view).withProved(local.get().map(found -> w2.min(found.w1(view))).orElse(w2), w2);
    return ensemble
        .map(
            copies ->
                detour.withLower(
                    upper, view, toTaylor(copies, view), new EnsembleLaw(copies, detour.near())))
        .orElse(upper);
  }

  /** The estimated upper bounds alone. */
  public Distances estimated(View view) {
    if (ensemble.isEmpty()) {
      return Triangle.estimated(Reference.NO_DRAWS, Reference.NO_DRAWS);
    }
    Distances first = detour.upper(view, toTaylor(ensemble.get(), view));
    Distances second = toExact(ensemble.get(), view);
    return Triangle.estimated(
        first.w1().estimated().min(second.w1().estimated()),
        first.w2().estimated().min(second.w2().estimated()));
  }

  private Distances toTaylor(Ensemble copies, View view) {
    return meanGap(copies.gaps(copies.taylor(), view.axes()), Detour.leg(view).risk(), 0, 0);
  }

  /**
   * Most of the gap can come from rejections that are too rare to be seen. The allowance for them
   * is the most that could have been missed, or twice what MALA's acceptance probabilities predict.
   */
  private Distances toExact(Ensemble copies, View view) {
    if (copies.exact().length == 0) {
      return Distances.unknown("MALA was not run");
    }
    double jump = Math.sqrt(2 * copies.lastStep()) * fromChain(view).frobeniusNorm();
    // As many events as the surprise may be expected, and yet none be seen.
    Risk risk = Detour.leg(view).risk().among(2);
    return meanGap(
        copies.gaps(copies.exact(), view.axes()),
        risk,
        Math.min(risk.surprise() / copies.size(), 2 * copies.rejections()),
        jump);
  }

  private Distances meanGap(double[] gaps, Risk risk, double unseen, double unseenGap) {
    double[] squares = Vectors.of(gaps.length, c -> gaps[c] * gaps[c]);
    double w1 = Estimate.of(gaps).upper(risk) + unseen * unseenGap;
    double w2 = Math.sqrt(Estimate.of(squares).upper(risk) + unseen * unseenGap * unseenGap);
    Basis basis = reference.draws().orElseThrow().sample().basis();
    return Triangle.estimated(UpperBound.of(w1, basis), UpperBound.of(Math.max(w1, w2), basis));
  }

  private boolean exactIsBetter(Ensemble copies) {
    View view = reference.whitened();
    return toExact(copies, view).w1().estimated().orInfinity()
        < detour.upper(view, toTaylor(copies, view)).w1().estimated().orInfinity();
  }

  private Matrix fromChain(View view) {
    return view.axes().times(chains.frame().toWhitened().axes());
  }

  private UpperBound provedW2(View view) {
    return proof.get().w2().times(reference.algebra().operatorNorm(fromChain(view)));
  }

  /** The proof by local curvature, if it is the one that gives the whitened W1. */
  private Optional<LocalChainProof> betterProof() {
    View view = reference.whitened();
    return local.get().filter(found -> found.w1(view).orInfinity() < provedW2(view).orInfinity());
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return ensemble.map(copies -> new EnsembleLaw(copies, detour.near()).along(direction));
  }

  /** The copies' quantiles, with their Gaussian partners' as a control variate. */
  @Override
  public Optional<MarginalLaw> marginal(int value) {
    Optional<Value.Linear> linear = reference.posterior().values().get(value).linear();
    return ensemble.flatMap(copies -> linear.map(form -> marginal(copies, form)));
  }

  private MarginalLaw marginal(Ensemble copies, Value.Linear form) {
    Spread partners = detour.near().along(form.direction());
    MarginalLaw known =
        new NormalMarginal(
            form.origin() + form.scale() * partners.mean(), form.scale() * partners.sd());
    MarginalLaw own = Marginal.independent(form.at(copies.positions()));
    return taylor.isEmpty()
        ? own
        : own.steadied(Marginal.independent(form.at(copies.taylor())), known);
  }

  @Override
  public List<ErrorSource> sources() {
    Sources proved = betterProof().map(LocalChainProof::sources).orElse(proof.get().sources());
    return Sources.split(
        in(reference.whitened()).w1(), ensemble.map(this::split).orElse(proved), proved);
  }

  private Sources split(Ensemble copies) {
    View view = reference.whitened();
    boolean exact = exactIsBetter(copies);
    double gap =
        (exact ? toExact(copies, view) : toTaylor(copies, view)).w1().estimated().orInfinity();
    double noise = gap * copies.noiseShare(exact ? copies.exact() : copies.taylor());
    double bias = detour.lastLeg(view).w1().estimated().orInfinity();
    if (taylor.isEmpty()) {
      return new Sources(bias, gap - noise, 0, noise);
    }
    if (exact) {
      double mixing = Math.min(gap - noise, taylor.get().gapLeftByStart());
      return new Sources(0, gap - noise - mixing, mixing, noise);
    }
    double own = detour.near().fromStandard(view.axes()).w1().proved().orInfinity();
    double mixing = own * taylor.get().mixingShare();
    return new Sources(bias + gap - noise, own - mixing, mixing, noise);
  }

  @Override
  public List<String> notes() {
    String proved = betterProof().map(LocalChainProof::note).orElse(proof.get().note());
    return Stream.concat(ensemble.map(this::method).stream(), Stream.of(proved)).toList();
  }

  private String method(Ensemble copies) {
    String opening =
        "The estimate compares " + Words.count(copies.size()) + " runs of the chain with ";
    if (taylor.isEmpty()) {
      return opening
          + "the Laplace approximation. Steps of this size overshoot the mode: keep "
          + Argument.STEP_SIZE
          + " under "
          + Words.roundedDown(1 / chains.frame().greatestCurvature(), 2)
          + ".";
    }
    return opening
        + (exactIsBetter(copies)
            ? "MALA on the same noise, started from the posterior."
            : "AGULA on the same noise, so its drift bias is that of going by way of the Taylor"
                + " drift.");
  }
}
