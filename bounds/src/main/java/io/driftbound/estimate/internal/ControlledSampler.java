package io.driftbound.estimate.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;

/**
 * Importance sampling with the cubic surrogate as a control variate. With many rows the drift error
 * is nearly Q, so most draws go to the surrogate, and a few dozen exact ones correct it without
 * bias.
 */
final class ControlledSampler implements Sampler {
  /** The surrogate's draws for each exact one. */
  static final int RATIO = 48;

  /** The most by which the exact drift error may differ from Q, as a ratio of their mean sizes. */
  private static final double AGREEMENT = 0.2;

  private final Target surrogate;
  private final StudentProposal proposal;
  private final ImportanceSampler cheap;
  private final ImportanceSampler exact;
  private final double valueAtMode;

  ControlledSampler(
      Target target,
      SkewTensor skew,
      StudentProposal proposal,
      RandomStream random,
      Progress progress) {
    this.surrogate = new CubicSurrogate(skew);
    this.proposal = proposal;
    this.cheap = new ImportanceSampler(surrogate, proposal, random, Progress.SILENT);
    this.exact = new ImportanceSampler(target, proposal, random, progress);
    this.valueAtMode = target.evaluate(new double[1][target.dimension()]).logDensities()[0];
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    List<Draw> many = cheap.draws(RATIO * size);
    List<Draw> few =
        exact.draws(size).stream()
            .map(draw -> new Draw(draw.z(), draw.driftError(), draw.logWeight() - valueAtMode))
            .toList();
    Target.Evaluation values =
        surrogate.evaluate(few.stream().map(Draw::z).toArray(double[][]::new));
    List<Draw> twins = new ArrayList<>();
    double disagreement = 0;
    for (int s = 0; s < few.size(); s++) {
      double[] z = few.get(s).z();
      twins.add(
          Draw.at(z, values.gradients()[s], values.logDensities()[s] - proposal.logDensity(z)));
      disagreement +=
          Vectors.norm(Vectors.minus(few.get(s).driftError(), twins.get(s).driftError()))
              / few.size();
    }
    WeightedSample alone = WeightedSample.importance(many);
    Diagnostics weights =
        ImportanceSampler.diagnose(
            "importance sampling with a control variate", few.size(), alone.weights());
    boolean agrees =
        disagreement <= AGREEMENT * alone.mean(draw -> Vectors.norm(draw.driftError())).value();
    return new PosteriorDraws(
        WeightedSample.controlled(many, few, twins),
        new Diagnostics(
            weights.sampler(),
            few.size(),
            weights.effectiveSize(),
            weights.paretoK(),
            weights.reliable() && agrees));
  }
}
