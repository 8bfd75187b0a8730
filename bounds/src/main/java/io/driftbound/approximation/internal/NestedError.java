package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Distances;
import io.driftbound.groups.internal.Nested;
import io.driftbound.ladder.internal.NestedLaplaceDraws;
import io.driftbound.ladder.internal.ParetoTail;
import io.driftbound.ladder.internal.Values;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.RandomStream;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.View;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The error of the nested Laplace approximation, which only draws of it can show. */
public final class NestedError implements ApproximationError {
  private final Nested nested;
  private final NestedLaplaceDraws draws;

  /** Draws from the approximation of a posterior that has been sampled. */
  public NestedError(Reference reference, RandomStream random) {
    this.nested = reference.posterior().capability(Nested.class).orElseThrow();
    this.draws =
        NestedLaplaceDraws.beside(
            reference.draws().orElseThrow(), reference.posterior(), random, reference.progress());
  }

  @Override
  public Distances in(View view) {
    return Distances.unknown("the approximation is not a Gaussian");
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.empty();
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    int scale = value - nested.model().reported().scalesStart();
    return scale >= 0 && scale < nested.dimension()
        ? Optional.of(
            Marginal.independent(
                Arrays.stream(draws.scales()).mapToDouble(values -> values[scale]).toArray()))
        : Values.of(draws.sample(), value).map(values -> Marginal.weighted(draws.sample(), values));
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
