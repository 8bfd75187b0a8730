package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.groups.internal.Nested;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.nested.internal.NestedLaplaceDraws;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.ParetoTail;
import io.driftbound.weights.internal.ValueColumn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The error of the nested Laplace approximation, which only draws of it can show. */
public final class NestedError implements ApproximationError {
  private final Nested nested;
  private final List<Value> values;
  private final NestedLaplaceDraws draws;

  /** Draws from the approximation of a posterior that has been sampled. */
  public NestedError(SampledPosterior exact, Nested nested, RandomStream random) {
    this.nested = nested;
    this.values = exact.posterior().values();
    this.draws =
        NestedLaplaceDraws.beside(
            exact.draws().orElseThrow(),
            nested,
            SamplingContext.mostDraws(exact.posterior()),
            random,
            exact.progress());
  }

  @Override
  public Distances in(View view) {
    return Distances.unknown("the approximation is not a Gaussian");
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    int scale = value - nested.model().reported().scalesStart();
    return scale >= 0 && scale < nested.dimension()
        ? Optional.of(
            Marginal.independent(
                Arrays.stream(draws.scales()).mapToDouble(scales -> scales[scale]).toArray()))
        : ValueColumn.of(draws.sample(), values.get(value))
            .map(column -> Marginal.weighted(draws.sample(), column));
  }

  @Override
  public OptionalDouble paretoK() {
    return ParetoTail.shapeOfLogs(draws.logRatios());
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of();
  }

  @Override
  public List<String> notes() {
    return List.of(
        "With group terms the approximation is the nested one, of the kind in INLA, TMB and lme4: a"
            + " Gaussian for the unconstrained scales, and another for the rest given those.");
  }
}
