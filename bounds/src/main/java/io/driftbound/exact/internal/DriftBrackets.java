package io.driftbound.exact.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.ExactMoments;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Risk;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.WeightedSample;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One Gaussian's {@link EstimatedBracket} in any view. The last image is kept, since its rows are
 * asked for next.
 */
public final class DriftBrackets {
  private final Supplier<EstimatedBracket> inFrame;
  private final Function<Matrix, EstimatedBracket> image;

  DriftBrackets(WeightedSample sample, GaussianPartner partner) {
    this.inFrame = Lazy.of(() -> new EstimatedBracket(sample, partner));
    this.image = Memo.of(axes -> inFrame.get().through(axes));
  }

  /** The distances in a view. */
  public Distances in(View view) {
    EstimatedBracket whole = view.whole().map(image).orElseGet(inFrame);
    return (view.row().isPresent() ? whole.coordinate(view.row().getAsInt()) : whole)
        .distances(view.risk());
  }

  /** The larger half-width of the upper bounds in the frame and in an image of it. */
  public double halfWidth(Matrix axes, Risk risk) {
    return Math.max(inFrame.get().halfWidth(risk), image.apply(axes).halfWidth(risk));
  }

  /** The exact moments of a linear value, corrected by the drift error. */
  ExactMoments moments(Value.Linear form) {
    ExactMoments found = image.apply(form.map().axes()).moments(form.row());
    return new ExactMoments(found.mean().plus(form.origin()), found.sd());
  }
}
