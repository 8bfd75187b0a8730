package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.Detour;
import io.driftbound.reference.internal.NormalLaw;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampledLaw;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.WeightedSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The error of a subsample's or coreset's exact posterior: from it to its own Laplace
 * approximation, from there to the whole posterior's, and from there to the whole posterior.
 */
public final class SubsetError implements ApproximationError {
  private final Reference reference;
  private final AffineMap map;
  private final Reference subset;
  private final Distances own;
  private final Optional<WeightedSample> sample;
  private final boolean reliable;
  private final Detour detour;

  /**
   * Joins the two assessments.
   *
   * @param map from the subset's whitened coordinates to the whole posterior's
   * @param subset the subset's own posterior, sampled independently of the reference. Its rows may
   *     be closed if its Laplace approximation has been bounded.
   */
  public SubsetError(Reference reference, AffineMap map, Reference subset) {
    Optional<PosteriorDraws> draws = subset.draws();
    this.reference = reference;
    this.map = map;
    this.subset = subset;
    this.own = subset.laplace(subset.whitened());
    this.sample = draws.map(PosteriorDraws::sample);
    this.reliable = draws.map(found -> found.diagnostics().reliable()).orElse(true);
    this.detour =
        new Detour(
            reference,
            NormalLaw.of(
                map.origin(), map.axes().times(map.axes().transpose()), reference.algebra()));
  }

  @Override
  public Distances in(View view) {
    Distances firstLeg = firstLeg(view);
    Distances upper = detour.upper(view, firstLeg);
    return sample
        .map(found -> detour.withLower(upper, view, firstLeg, new SampledLaw(found, map)))
        .orElse(upper);
  }

  private Distances firstLeg(View view) {
    Matrix axes = view.axes().times(map.axes());
    double stretch = reference.algebra().operatorNorm(axes);
    return sample
        .map(
            found ->
                new EstimatedBracket(found, GaussianPartner.standard(reference.dimension()))
                    .through(axes)
                    .distances(Detour.leg(view).risk()))
        .orElse(Triangle.estimated(Reference.NO_DRAWS, Reference.NO_DRAWS))
        .withProved(own.w1().proved().times(stretch), own.w2().proved().times(stretch));
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    double origin = Vectors.dot(direction, map.origin());
    return sample
        .map(found -> SampledLaw.along(found, map.axes().transposeTimes(direction)))
        .map(spread -> new Spread(origin + spread.mean(), spread.sd()))
        .or(() -> Optional.of(detour.near().along(direction)));
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.of(
        subset
            .exact()
            .marginal(value)
            .map(found -> subset.exact().steadied(value, found))
            .orElseGet(() -> subset.exact().laplaceMarginals().of(value)));
  }

  @Override
  public OptionalDouble paretoK() {
    return subset
        .draws()
        .filter(found -> found.diagnostics().reliable())
        .map(found -> reference.exact().densityRatio().over(found.sample(), map))
        .orElse(OptionalDouble.empty());
  }

  @Override
  public boolean reliable() {
    return reliable;
  }

  @Override
  public List<ErrorSource> sources() {
    View view = reference.whitened();
    return List.of(
        Sources.of("reweighting", detour.near().fromStandard(view.axes())),
        Sources.of("subset_non_normality", firstLeg(view)),
        Sources.of("posterior_non_normality", detour.lastLeg(view)));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(reference.inheritedNotes());
    if (sample.isEmpty()) {
      notes.add(
          0,
          "With no draws, the approximate means and sds are those of the subset's Laplace"
              + " approximation.");
    }
    return notes;
  }

  @Override
  public List<String> warnings() {
    return reliable
        ? List.of()
        : List.of(
            "The sampler of the subset's posterior did not pass its checks, so the estimated"
                + " figures may be wrong. Try a larger "
                + Argument.SAMPLES
                + " or more rows.");
  }
}
