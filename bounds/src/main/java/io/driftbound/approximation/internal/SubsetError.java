package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.PosteriorDraws;
import io.driftbound.estimate.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * The error of a subsample's or coreset's exact posterior: from it to its own Laplace
 * approximation, from there to the whole posterior's, and from there to the whole posterior.
 */
public final class SubsetError implements ApproximationError {
  private final Reference reference;
  private final AffineMap map;
  private final Distances own;
  private final Optional<WeightedSample> sample;
  private final boolean reliable;
  private final Detour detour;

  /**
   * Joins the two assessments.
   *
   * @param map from the subset's whitened coordinates to the whole posterior's
   * @param own the subset's distances from its Laplace approximation, in its whitened coordinates
   * @param draws a sample of the subset's posterior, drawn independently of the reference's
   */
  public SubsetError(
      Reference reference, AffineMap map, Distances own, Optional<PosteriorDraws> draws) {
    this.reference = reference;
    this.map = map;
    this.own = own;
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
        .map(found -> new EstimatedBracket(found, axes, Basis.ESTIMATED).original())
        .orElse(Triangle.estimated(Reference.NO_DRAWS, Reference.NO_DRAWS))
        .withProved(own.w1().proved().times(stretch), own.w2().proved().times(stretch));
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    Matrix axis = Matrix.copyOf(map.axes().transposeTimes(direction));
    return sample
        .map(
            found ->
                new EstimatedBracket(found, axis, Basis.ESTIMATED)
                    .moments(0, Vectors.dot(direction, map.origin())))
        .map(moments -> new Spread(moments.mean(), moments.sd()))
        .or(() -> Optional.of(detour.near().along(direction)));
  }

  @Override
  public List<ErrorSource> sources() {
    View view = reference.whitened();
    return List.of(
        Triangle.source("reweighting", detour.near().fromStandard(view.axes())),
        Triangle.source("subset_non_normality", firstLeg(view)),
        Triangle.source("posterior_non_normality", view.laplace()));
  }

  @Override
  public List<String> notes() {
    return sample.isPresent()
        ? List.of()
        : List.of(
            "With no draws, the approximate means and sds are those of the subset's Laplace"
                + " approximation.");
  }

  @Override
  public List<String> warnings() {
    return reliable
        ? List.of()
        : List.of(
            "The sampler of the subset's posterior did not pass its checks, so the estimated"
                + " figures may be wrong. Try a larger --samples or more rows.");
  }
}
