package io.driftbound.plan.internal;

import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.plan.Plan;
import io.driftbound.plan.PlanRequest;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.internal.Streams;
import io.driftbound.reference.internal.Reference;
import io.driftbound.source.internal.RegressionArguments;
import io.driftbound.source.internal.RegressionSource;
import io.driftbound.usecase.UseCase;
import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Sizes, tunes and measures each method for a goal. */
public final class Planner implements UseCase<PlanRequest, Plan> {
  private final Backends backends;

  @Inject
  Planner(Backends backends) {
    this.backends = backends;
  }

  @Override
  public Plan run(PlanRequest request) {
    Pipeline pipeline = backends.pipeline(request.seed());
    LinearAlgebra algebra = pipeline.algebra();
    try (Opened opened = pipeline.open(new RegressionSource(request.model()))) {
      Posterior posterior = opened.posterior();
      WhitenedGlm model = posterior.rowsFor("plan");
      Reference reference = pipeline.sample(posterior, OptionalInt.empty(), Streams.POSTERIOR);
      LangevinChains chains =
          new LangevinChains(model, ChainFrame.of(true, reference.toOriginal(), algebra), algebra);
      Glm glm = model.glm();
      Costs costs =
          new Costs(
              glm.rowCount(),
              glm.dimension(),
              request.goal() instanceof PlanRequest.Seconds
                  ? Prices.calibrate(glm, chains, pipeline.random(Streams.TUNING), System::nanoTime)
                  : Prices.INNER_PRODUCTS);
      Search search =
          new Search(
              costs,
              new ChainTuner(reference, chains, pipeline::random, pipeline.progress()),
              approximation ->
                  Methods.of(approximation)
                      .approximate(opened, pipeline)
                      .error(reference, OptionalInt.empty())
                      .in(reference.whitened())
                      .w1());
      List<Plan.Option> options =
          Stream.of(Candidate.values())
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
          model.newtonPasses(),
          opened.subject(),
          RegressionArguments.of(request.model(), glm.family()),
          Stream.concat(opened.subject().warnings().stream(), Pipeline.warnings(reference).stream())
              .toList(),
          pipeline.provenance(opened));
    }
  }
}
