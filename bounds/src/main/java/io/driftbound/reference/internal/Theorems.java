package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.proof.internal.LaplaceProof;
import io.driftbound.random.internal.Risk;
import io.driftbound.units.internal.Units;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The theorems whose hypotheses one posterior and its sample meet. */
public final class Theorems {
  /** Each gives no theorem for a posterior that lacks what it needs. */
  private static final List<BiFunction<SampledPosterior, Units, Optional<? extends Theorem>>> ALL =
      List.of(
          SwappedDrift::on,
          TransportStep::on,
          OnTheLine::on,
          GaussianDetour::on,
          Projections::on,
          LocalCurvature::on);

  /** A sample is sized at the usual level, so that another level changes its margins alone. */
  private static final Risk SIZING = Risk.USUAL.eachEnd();

  private final SampledPosterior exact;
  private final Units units;
  private final Supplier<List<Theorem>> met;
  private final Supplier<LawBounds> laplace;

  Theorems(SampledPosterior exact, Units units) {
    this.exact = exact;
    this.units = units;
    this.met =
        Lazy.of(
            () ->
                ALL.stream()
                    .<Theorem>flatMap(theorem -> theorem.apply(exact, units).stream())
                    .toList());
    this.laplace =
        Lazy.of(
            () ->
                bounds(
                    theorem -> !theorem.isExpensive(),
                    theorem -> theorem.about(GaussianPartner.standard(exact.dimension()))));
  }

  /** What they say of a Gaussian. */
  public LawBounds about(GaussianPartner partner) {
    return partner.isStandard()
        ? laplace.get()
        : bounds(theorem -> true, theorem -> theorem.about(partner));
  }

  /** What they say of the skew approximation. */
  public LawBounds about(SkewLaw skew) {
    return bounds(theorem -> true, theorem -> theorem.about(skew));
  }

  /** What those that are quick say of an approximation that was not asked about, with no proof. */
  LawBounds glance(Function<Theorem, Theorem.Claim> claim) {
    return bounds(theorem -> !theorem.isExpensive() && !theorem.isProof(), claim);
  }

  private LawBounds bounds(Predicate<Theorem> chosen, Function<Theorem, Theorem.Claim> claim) {
    return new LawBounds(met.get().stream().filter(chosen).map(claim).toList(), exact.objection());
  }

  /** How many times as many draws would fix the Laplace approximation's bracket. */
  public double shortfall() {
    return units.halfWidth().stream()
        .map(
            wanted ->
                exact
                        .driftOf(GaussianPartner.standard(exact.dimension()))
                        .halfWidth(exact.posterior().frame().toOriginal().axes(), SIZING)
                    / wanted)
        .map(ratio -> ratio * ratio)
        .sum();
  }

  /** The same for the transport step's bound on N(centre, I), or else on the skew approximation. */
  public double shortfall(Optional<double[]> centre) {
    return units.halfWidth().stream()
        .map(
            wanted ->
                find(TransportStep.class)
                    .map(step -> step.shortfall(centre, wanted, SIZING))
                    .orElse(0.0))
        .sum();
  }

  /** What is proved of a regression's rows. */
  public Optional<LaplaceProof> proof() {
    return find(LocalCurvature.class).map(theorem -> theorem.proof().get());
  }

  List<String> notes(Distances whitened) {
    return met.get().stream().flatMap(theorem -> theorem.notes(whitened).stream()).toList();
  }

  <T extends Theorem> Optional<T> find(Class<T> type) {
    return met.get().stream().filter(type::isInstance).map(type::cast).findFirst();
  }
}
