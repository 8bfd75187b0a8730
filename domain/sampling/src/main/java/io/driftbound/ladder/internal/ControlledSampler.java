package io.driftbound.ladder.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Importance sampling with the cubic surrogate as a control variate. With many rows the drift error
 * is nearly Q, so most draws go to the surrogate, and a few dozen exact ones correct it without
 * bias.
 */
final class ControlledSampler implements Sampler {
  /** The surrogate's draws for each exact one. */
  private static final int RATIO = 48;

  private static final int PILOT = 64;

  /** Q stands in for r only if no row's linear predictor has an sd over this. */
  private static final double SMOOTH_REACH = 0.1;

  /** The most by which the exact drift error may differ from Q, as a ratio of their mean sizes. */
  private static final double AGREEMENT = 0.2;

  private final Target surrogate;
  private final StudentProposal proposal;
  private final ImportanceDraws cheap;
  private final ImportanceDraws exact;
  private final double valueAtMode;
  private final Basis basis;
  private final Schedule schedule;

  private ControlledSampler(Climb climb, SkewTensor skew, double[] centre) {
    Target target = climb.density();
    this.surrogate = new CubicSurrogate(skew);
    this.proposal = new StudentProposal(centre);
    this.cheap = new ImportanceDraws(surrogate, proposal, climb.random(), Progress.SILENT);
    this.exact = new ImportanceDraws(target, proposal, climb.random(), climb.progress());
    this.valueAtMode = target.evaluate(new double[1][target.dimension()]).logDensities()[0];
    this.basis = climb.basis();
    this.schedule =
        new Schedule(PILOT, climb.mostDraws() / RATIO, Schedule.FINE, failed -> false, 1);
  }

  /** Serves a regression with many rows, none of high leverage, if no size was asked for. */
  static Optional<Sampler> on(Climb climb) {
    int d = climb.density().dimension();
    return climb
        .posterior()
        .capability(WhitenedGlm.class)
        .filter(model -> climb.size().isEmpty() && model.glm().rowCount() > 20L * d * d + 10_000)
        .map(WhitenedGlm::expansion)
        .filter(expansion -> expansion.greatestReach() < SMOOTH_REACH)
        .flatMap(
            expansion ->
                expansion
                    .skew()
                    .map(skew -> new ControlledSampler(climb, skew, expansion.shift())));
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    List<Draw> many = cheap.upTo(RATIO * size);
    List<Draw> few =
        exact.upTo(size).stream()
            .map(draw -> draw.withLogWeight(draw.logWeight() - valueAtMode))
            .toList();
    Target.Evaluation values =
        surrogate.evaluate(few.stream().map(Draw::z).toArray(double[][]::new));
    List<Draw> twins = new ArrayList<>();
    double disagreement = 0;
    for (int s = 0; s < few.size(); s++) {
      double[] z = few.get(s).z();
      twins.add(
          Draw.at(z, values.gradients()[s], values.logDensities()[s], proposal.logDensity(z)));
      disagreement +=
          Vectors.norm(Vectors.minus(few.get(s).driftError(), twins.get(s).driftError()))
              / few.size();
    }
    WeightedSample alone = WeightedSample.importance(many, basis);
    boolean agrees =
        disagreement <= AGREEMENT * alone.mean(draw -> Vectors.norm(draw.driftError())).value();
    return new PosteriorDraws(
        WeightedSample.controlled(many, few, twins, basis),
        Weights.diagnose(
            "importance sampling with a control variate", few.size(), alone.weights(), agrees),
        many.size(),
        0,
        List.of());
  }
}
