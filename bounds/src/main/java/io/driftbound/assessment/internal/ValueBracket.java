package io.driftbound.assessment.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.units.internal.Units;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The ends on one value's W1, in its units. They are the better of two brackets, which share the
 * risk: the area between its two distribution functions, and, if it is linear, the image of the
 * joint bracket.
 *
 * @param gap in the value's own scale, unless the approximation's law is known only by its image
 * @param unit the sd that it is measured in
 */
record ValueBracket(
    Reference reference,
    ApproximationError error,
    Optional<Value.Linear> image,
    Optional<MarginalGap> gap,
    Estimate unit) {
  private static final Bracket NOTHING =
      new Bracket(
          OptionalDouble.empty(),
          Reference.NO_DRAWS,
          UpperBound.absent("the proof needs a regression with concave rows"));

  /**
   * Both ends, each at this risk.
   *
   * @param noArea why the area gives no upper end, if it gives none
   */
  Bracket at(Risk risk, Optional<String> noArea) {
    Risk share = risk.among(image.isPresent() && gap.isPresent() ? 2 : 1);
    Bracket found = image.map(form -> imageAt(form, share)).orElse(NOTHING);
    if (gap.isEmpty()) {
      return found;
    }
    WeightedSample sample = reference.exact().sample();
    MarginalGap area =
        gap.get().inUnitsOf(unit.value(), unit.error()).missing(sample.allowance().displaced());
    UpperBound upper =
        noArea
            .map(UpperBound::absent)
            .orElseGet(() -> UpperBound.of(area.atMost(share), sample.basis()));
    return Triangle.withLower(
        new Bracket(OptionalDouble.empty(), upper.min(found.estimated()), found.proved()),
        Math.max(found.lower().orElse(0), area.atLeast(share)));
  }

  /** The lower end alone. */
  double atLeast(Risk risk) {
    return at(risk, Optional.of("it was not asked for")).lower().orElse(0);
  }

  /** The best guess at the distance, by which values are ranked, given its bracket. */
  double guess(Bracket bracket) {
    return gap.map(found -> found.area() / unit.value())
        .orElseGet(
            () ->
                bracket.lower().isEmpty()
                    ? 0
                    : (bracket.lower().getAsDouble() + bracket.upper().orInfinity()) / 2);
  }

  /** The unit's margin adds to the image's own, which covers the error of their sum. */
  private Bracket imageAt(Value.Linear form, Risk risk) {
    return Units.rescaled(
        error.in(View.of(form, risk)).w1(),
        form.scale() / unit.value(),
        unit.upper(risk) / unit.value() - 1);
  }
}
