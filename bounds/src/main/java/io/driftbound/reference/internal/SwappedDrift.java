package io.driftbound.reference.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.internal.Last;
import io.driftbound.plugin.internal.Lazy;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@link EstimatedBracket}, which asks only for draws of a smooth, positive density. */
final class SwappedDrift implements Theorem {
  private final WeightedSample sample;
  private final Brackets laplace;

  SwappedDrift(WeightedSample sample, int dimension) {
    this.sample = sample;
    this.laplace = new Brackets(GaussianPartner.standard(dimension));
  }

  static Optional<Theorem> on(Reference reference) {
    return reference.drift().map(drift -> drift);
  }

  @Override
  public Claim about(GaussianPartner partner) {
    Brackets brackets = partner.isStandard() ? laplace : new Brackets(partner);
    return Claim.taking(1, (known, view) -> Triangle.tighter(known, brackets.in(view).distances()));
  }

  /** The lower end is the distance between the means, so it needs no detour. */
  @Override
  public Claim about(SkewLaw skew) {
    Brackets brackets = new Brackets(skew.centred());
    return Claim.taking(
        1,
        (known, view) -> {
          Distances found = brackets.in(view).distances();
          return Triangle.tighter(
              known, Triangle.withLower(skew.beyond(found, view), found.w1().lower().orElse(0)));
        });
  }

  /** The exact moments of one coordinate of a view, corrected by the Laplace drift error. */
  Coefficient.Moments moments(View view, int coordinate) {
    return laplace.in(view).moments(coordinate);
  }

  /**
   * One partner's bracket in each view. The last image is kept, since its rows are asked for next.
   */
  private final class Brackets {
    private final Supplier<EstimatedBracket> inFrame;
    private final Function<Matrix, EstimatedBracket> image;

    Brackets(GaussianPartner partner) {
      this.inFrame = Lazy.of(() -> new EstimatedBracket(sample, partner));
      this.image = Last.of(axes -> inFrame.get().through(axes));
    }

    EstimatedBracket in(View view) {
      EstimatedBracket whole = view.whole().map(image).orElseGet(inFrame);
      return (view.row().isPresent() ? whole.coordinate(view.row().getAsInt()) : whole)
          .widened(view.widening());
    }
  }
}
