package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.exact.internal.SkewMarginals;
import io.driftbound.glm.internal.SkewMap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.LawBounds;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SkewLaw;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;

/** The error of the skew approximation, which the theorems bound directly. */
public final class SkewError implements ApproximationError {
  private final Reference reference;
  private final SkewLaw law;
  private final LawBounds bounds;
  private final SkewMarginals marginals;

  /** That of the law that the posterior's own map makes. */
  public SkewError(Reference reference, SkewMap map) {
    this.reference = reference;
    this.law = SkewLaw.of(map);
    this.bounds = reference.theorems().about(law);
    this.marginals = new SkewMarginals(reference.exact(), map);
  }

  @Override
  public Distances in(View view) {
    return bounds.in(view);
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.of(law.along(direction));
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.of(marginals.of(value));
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of(Sources.of(Sources.DRIFT_BIAS, in(reference.whitened())));
  }

  @Override
  public List<String> notes() {
    return reference.inheritedNotes();
  }
}
