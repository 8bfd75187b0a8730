package io.driftbound.assessment.internal;

import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.UpperBound;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.ScoreMarginal;
import io.driftbound.marginal.internal.Silhouette;
import io.driftbound.random.internal.Estimate;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.reference.internal.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The parameters of a log-concave posterior, which are its coordinates, in sds of the Laplace
 * approximation. Each has two brackets: the image of the joint one, and the area between its two
 * distribution functions.
 *
 * <p>The largest W1 is under the largest upper end unless that one parameter's fails, so upper ends
 * need no allowance for their number. Any lower end could pass it, so those share their risk.
 */
final class CoefficientTable {
  /** The image's upper end takes 0.5%, which leaves these two for 1% in all. */
  private static final double UPPER_RISK = 0.002;

  private static final double LOWER_RISK = 0.003;

  /** The fewest degrees of freedom behind an image's lower end, but for other programs' draws. */
  private static final int DEGREES_OF_FREEDOM = 30;

  private final Reference reference;
  private final ApproximationError error;
  private final List<Parameter> parameters = new ArrayList<>();
  private final double mass;
  private final double riskOfEach;
  private double lower;
  private UpperBound estimated = UpperBound.estimated(0);
  private UpperBound proved = UpperBound.proved(0);
  private int degreesOfFreedom = DEGREES_OF_FREEDOM;

  private CoefficientTable(Reference reference, ApproximationError error, double mass) {
    this.reference = reference;
    this.error = error;
    this.mass = mass;
    this.riskOfEach = LOWER_RISK / 2 / reference.dimension();
  }

  /** There are no parameters if only Monte Carlo could describe them, and none was run. */
  static ParameterTable of(Reference reference, ApproximationError error, double mass) {
    CoefficientTable table = new CoefficientTable(reference, error, mass);
    for (int j = 0; j < reference.dimension(); j++) {
      table.add(j);
    }
    table.smoothTheWorst();
    return new ParameterTable(
        List.copyOf(table.parameters), table.worst(), OptionalDouble.empty(), List.of());
  }

  /** Only the worst few are plotted, and worth the work. */
  private void smoothTheWorst() {
    int[] worst =
        IntStream.range(0, parameters.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -parameters.get(j).error()))
            .limit(ParameterTable.MOST_PLOTTED)
            .mapToInt(j -> j)
            .toArray();
    for (int j : worst) {
      reference
          .draws()
          .flatMap(
              draws ->
                  ScoreMarginal.of(draws.sample(), reference.toOriginal(), j, reference.algebra()))
          .ifPresent(law -> parameters.set(j, parameters.get(j).withExact(Silhouette.of(law))));
    }
  }

  private void add(int j) {
    AffineMap toOriginal = reference.toOriginal();
    double scale = toOriginal.scale(j);
    Bracket image = error.in(reference.original().coordinate(j)).w1();
    Optional<Marginal> exact = reference.marginal(j);
    Optional<MarginalLaw> approximate = error.marginal(j);
    Optional<MarginalGap> gap =
        exact
            .flatMap(law -> approximate.flatMap(other -> other.gapFrom(law)))
            .map(found -> found.inUnitsOf(scale, 0));
    UpperBound upper = image.estimated();
    if (gap.isPresent()) {
      WeightedSample sample = reference.draws().orElseThrow().sample();
      MarginalGap cautious = gap.get().missing(sample.unseen().displaced());
      upper = upper.min(UpperBound.of(cautious.atMost(UPPER_RISK), sample.basis()));
      lower = Math.max(lower, Math.min(cautious.atLeast(riskOfEach), image.upper().orInfinity()));
      degreesOfFreedom = Math.min(degreesOfFreedom, gap.get().degreesOfFreedom());
    }
    estimated = Triangle.larger(estimated, upper);
    proved = Triangle.larger(proved, image.proved());
    error
        .along(toOriginal.direction(j))
        .ifPresent(
            spread ->
                parameters.add(
                    Parameter.of(
                        new Coefficient(
                            reference.posterior().names().get(j),
                            toOriginal.origin()[j] + spread.mean() * scale,
                            spread.sd() * scale,
                            reference.moments(j),
                            image),
                        exact.map(law -> reference.steadied(j, law)),
                        approximate,
                        mass,
                        gap.map(MarginalGap::area).orElseGet(() -> middle(image)))));
  }

  private static double middle(Bracket bracket) {
    return bracket.lower().isEmpty()
        ? 0
        : (bracket.lower().getAsDouble() + bracket.upper().orInfinity()) / 2;
  }

  private Bracket worst() {
    Bracket joint = error.in(reference.whitened()).w1();
    Bracket upper = new Bracket(OptionalDouble.empty(), estimated, proved.min(joint.proved()));
    return reference.draws().isEmpty() ? upper : Triangle.withLower(upper, widenedLower());
  }

  /** Widening only lowers an end, so one that is already too low is not worked out again. */
  private double widenedLower() {
    // An image's lower end is the best of up to three tests.
    double widening =
        Estimate.quantile(riskOfEach / 3, degreesOfFreedom)
            / Estimate.quantile(0.005, degreesOfFreedom);
    double best = lower;
    for (int j = 0; j < parameters.size(); j++) {
      if (parameters.get(j).coefficient().w1().lower().orElse(0) > best) {
        View view = reference.original().coordinate(j).widened(widening);
        best = Math.max(best, error.in(view).w1().lower().orElse(0));
      }
    }
    return best;
  }
}
