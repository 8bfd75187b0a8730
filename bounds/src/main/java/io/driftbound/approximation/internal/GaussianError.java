package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.GaussianMarginals;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.LawBounds;
import io.driftbound.reference.internal.Reference;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The error of a Gaussian approximation, which the theorems bound directly. */
public final class GaussianError implements ApproximationError {
  private final Reference reference;
  private final GaussianPartner gaussian;
  private final LawBounds bounds;
  private final GaussianMarginals marginals;
  private final Supplier<List<String>> notes;

  private GaussianError(
      Reference reference, GaussianPartner gaussian, Supplier<List<String>> notes) {
    this.reference = reference;
    this.gaussian = gaussian;
    this.bounds = reference.theorems().about(gaussian);
    this.marginals = reference.exact().marginalsOf(gaussian);
    this.notes = notes;
  }

  /** That of the Laplace approximation N(0, I). */
  public static GaussianError laplace(Reference reference) {
    return new GaussianError(
        reference, GaussianPartner.standard(reference.dimension()), reference::notes);
  }

  /** That of any Gaussian in the frame, with what its user should know of the bounds. */
  public static GaussianError of(
      Reference reference, GaussianPartner gaussian, List<String> notes) {
    return new GaussianError(
        reference,
        gaussian,
        () -> Stream.concat(notes.stream(), reference.inheritedNotes().stream()).toList());
  }

  @Override
  public Distances in(View view) {
    return bounds.in(view);
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.of(new Spread(Vectors.dot(direction, gaussian.mean()), gaussian.sd(direction)));
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.of(marginals.of(value));
  }

  @Override
  public OptionalDouble paretoK() {
    return marginals.paretoK();
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of(Sources.of(Sources.DRIFT_BIAS, in(reference.whitened())));
  }

  @Override
  public List<String> notes() {
    return notes.get();
  }
}
