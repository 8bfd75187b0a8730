package io.driftbound.checks.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.ParetoTail;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What every sample must pass, whichever sampler made it. */
public final class Checks {
  private static final List<Check> ALL =
      List.of(
          new EvenWeights(),
          new EarlierMass(),
          new CloseStandIn(),
          new FewDivergences(),
          new MixedChains(),
          new SteinIdentities(),
          new LightTails(),
          new AllModes());

  private Checks() {}

  /** The draws with their diagnostics and every doubt. Chains take the last sample's Pareto k. */
  public static PosteriorDraws judge(SamplingContext context, UncheckedDraws made, int looks) {
    Optional<PosteriorDraws> earlier = context.earlier().stream().reduce((first, second) -> second);
    UncheckedDraws draws = earlier.map(last -> made.after(last.sample())).orElse(made);
    List<String> doubts =
        ALL.stream().flatMap(check -> check.doubt(context, draws).stream()).toList();
    WeightedSample sample = draws.sample();
    double[] weights = sample.unitWeights();
    Diagnostics diagnostics =
        new Diagnostics(
            draws.sampler(),
            sample.exactSize(),
            draws.chains().map(Convergence::effectiveSize).orElse(Weights.effectiveSize(weights)),
            draws.chains().isEmpty()
                ? ParetoTail.shapeOfTop(weights)
                : earlier.map(last -> last.diagnostics().paretoK()).orElse(OptionalDouble.empty()),
            doubts.isEmpty());
    return new PosteriorDraws(sample, diagnostics, draws.chains(), doubts, looks);
  }
}
