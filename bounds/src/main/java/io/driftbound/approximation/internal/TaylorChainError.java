package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.chain.StepSizes;
import io.driftbound.exact.internal.GaussianMarginals;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.reference.internal.Detour;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The error of AGULA, whose law is a known Gaussian. */
public final class TaylorChainError implements ApproximationError {
  private final Reference reference;
  private final TaylorLaw law;
  private final Detour detour;
  private final GaussianMarginals marginals;

  /** Works out the law, or raises an {@link InputException} if the chain diverges. */
  public TaylorChainError(Reference reference, ChainFrame frame, StepSizes sizes, long steps) {
    this.reference = reference;
    this.law = TaylorLaw.after(steps, sizes, frame);
    if (law.divergence().isPresent()) {
      throw frame
          .stability(1 / frame.greatestCurvature())
          .diverged(law.divergence().getAsLong(), sizes);
    }
    this.detour = new Detour(reference, law.normal(reference.algebra()));
    this.marginals = reference.exact().marginalsOf(detour.near().partner());
  }

  @Override
  public Distances in(View view) {
    Distances none = Triangle.exact(0, 0);
    return detour.withLower(detour.upper(view, none), view, none, detour.near());
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.of(detour.near().along(direction));
  }

  @Override
  public List<ErrorSource> sources() {
    View view = reference.whitened();
    double own = detour.near().fromStandard(view.axes()).w1().proved().orInfinity();
    double mixing = own * law.mixingShare();
    Bracket bias = detour.lastLeg(view).w1();
    return Sources.split(
        detour.upper(view, Triangle.exact(0, 0)).w1(),
        new Sources(bias.estimated().orInfinity(), own - mixing, mixing, 0),
        new Sources(bias.proved().orInfinity(), own - mixing, mixing, 0));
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
  public List<String> notes() {
    return reference.inheritedNotes();
  }
}
