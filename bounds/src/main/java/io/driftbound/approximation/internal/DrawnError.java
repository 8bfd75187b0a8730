package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.exact.internal.FreshValues;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.NormalMarginal;
import io.driftbound.units.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The error of a law that can be drawn from, beside a posterior too large to have joint
 * coordinates.
 *
 * @param marginals each value's law under it
 */
public record DrawnError(IntFunction<MarginalLaw> marginals, Supplier<OptionalDouble> ratio)
    implements ApproximationError {
  /** That of the Gaussian to which a chart takes N(0, I). */
  public static DrawnError of(SampledPosterior exact, Chart gaussian, boolean constrains) {
    return new DrawnError(
        constrains || gaussian.dense().isPresent()
            ? FreshValues.laws(exact, gaussian::outward)
            : j -> new NormalMarginal(gaussian.origin()[j], gaussian.scales()[j]),
        () -> exact.densityRatio().over(gaussian::outward));
  }

  /** That of the Gaussian to which any linear map does. */
  public static DrawnError of(SampledPosterior exact, UnaryOperator<double[][]> law) {
    return new DrawnError(FreshValues.laws(exact, law), () -> exact.densityRatio().over(law));
  }

  @Override
  public Distances in(View view) {
    return Distances.unknown("it is not measured in so many coordinates");
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.of(marginals.apply(value));
  }

  @Override
  public OptionalDouble paretoK() {
    return ratio.get();
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of();
  }
}
