package io.driftbound.plan.internal;

import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.Inverse;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.approximation.internal.Reference;
import io.driftbound.certify.internal.Errors;
import io.driftbound.certify.internal.FittedModel;
import io.driftbound.certify.internal.References;
import io.driftbound.certify.internal.Streams;
import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import io.driftbound.posterior.internal.LaplaceAssessor;
import io.driftbound.posterior.internal.LaplaceError;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Posteriors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStreams;
import io.driftbound.target.internal.DampedNewton;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Sizes, tunes and measures each method for a goal. */
public final class Planner implements UseCase<PlanRequest, Plan> {
  private final Posteriors posteriors;
  private final LaplaceAssessor assessor;
  private final Errors errors;
  private final LinearAlgebra algebra;
  private final RandomStreams streams;
  private final Progress progress;
  private final Provenances provenances;

  @Inject
  Planner(
      Posteriors posteriors,
      LaplaceAssessor assessor,
      Errors errors,
      LinearAlgebra algebra,
      RandomStreams streams,
      Progress progress,
      Provenances provenances) {
    this.posteriors = posteriors;
    this.assessor = assessor;
    this.errors = errors;
    this.algebra = algebra;
    this.streams = streams;
    this.progress = progress;
    this.provenances = provenances;
  }

  @Override
  public Plan run(PlanRequest request) {
    long seed = request.seed();
    try (Posterior posterior = posteriors.fit(request.model())) {
      LaplaceError laplace =
          assessor.assess(
              posterior.whitened(),
              posterior.toOriginal(),
              posterior.names(),
              OptionalInt.empty(),
              Streams.POSTERIOR.of(streams, seed));
      Reference reference = References.of(posterior, laplace, algebra);
      LangevinChains chains =
          new LangevinChains(
              posterior.whitened(), ChainFrame.of(true, posterior.toOriginal(), algebra), algebra);
      Glm glm = posterior.glm();
      Costs costs =
          new Costs(
              glm.rowCount(),
              glm.dimension(),
              request.goal() instanceof PlanRequest.Seconds
                  ? Prices.calibrate(
                      glm, chains, Streams.TUNING.of(streams, seed), System::nanoTime)
                  : Prices.INNER_PRODUCTS);
      Search search =
          new Search(
              costs,
              new ChainTuner(reference, chains, stream -> stream.of(streams, seed), progress),
              approximation ->
                  errors
                      .of(approximation, posterior, reference, OptionalInt.empty(), seed)
                      .in(reference.whitened())
                      .w1());
      List<Plan.Option> options =
          Stream.of(Method.values())
              .map(
                  method ->
                      request.goal() instanceof PlanRequest.Tolerance tolerance
                          ? search.reaching(method, tolerance.sds())
                          : search.within(method, Comparison.limit(request.goal())))
              .toList();
      return new Comparison(
          request.goal(),
          options,
          search.trials(),
          costs,
          newtonPasses(posterior),
          FittedModel.of(request.model(), posterior),
          Stream.concat(posterior.warnings().stream(), laplace.warnings().stream()).toList(),
          provenances.of(seed, Optional.of(posterior.sha256())));
    }
  }

  /** The passes that Newton's method takes to the mode from coefficients of zero. */
  private int newtonPasses(Posterior posterior) {
    AffineMap map = posterior.toOriginal();
    AtomicInteger passes = new AtomicInteger();
    new DampedNewton(algebra)
        .maximise(
            z -> {
              passes.incrementAndGet();
              return posterior.glm().curvature(z);
            },
            Inverse.of(map.axes()).times(Vectors.scaled(-1, map.origin())),
            iterate -> false);
    return passes.get();
  }
}
