package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.KnownVariance;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.WorkingFit;
import io.driftbound.groups.internal.GroupModel;
import io.driftbound.groups.internal.Nested;
import io.driftbound.groups.internal.Tasks;
import io.driftbound.groups.internal.Uncentred;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.prior.internal.Priors;
import io.driftbound.random.internal.Streams;
import java.util.List;
import java.util.Optional;

/** A regression with group terms. */
record GroupSource(Model model, Design design, NotConcave reason) implements Source {
  @Override
  public Opened open(Pipeline pipeline) {
    Nested nested =
        Nested.of(
            gather(pipeline),
            new Tasks(pipeline.backends().engine(), pipeline.seed().streams()),
            pipeline.algebra(),
            pipeline.random(Streams.MODES),
            pipeline.progress());
    List<String> warnings =
        nested.modes().size() == 1
            ? List.of()
            : List.of(
                "The scales' posterior has at least "
                    + nested.modes().size()
                    + " modes. The Laplace approximation is at the highest, which holds about "
                    + Words.rounded(100 * nested.modes().get(0).share(), 2)
                    + "% of their mass.");
    return UnsettledModes.mark(
        Uncentred.posterior(nested, reason),
        RegressionSubject.of(
                model, design, Optional.of(reason), nested.model().reported().effects())
            .withWarnings(warnings),
        nested.unsettled());
  }

  /**
   * The fixed columns are whitened by a fit without the group terms, which their offset takes in.
   */
  private GroupModel gather(Pipeline pipeline) {
    Priors priors = design.priors();
    if (priors.coefficients().anyPositive()) {
      throw new InputException(
          "With group terms a coefficient cannot have a prior that holds it above 0, since the"
              + " nested Laplace approximation makes it normal; use normal, student_t, cauchy or"
              + " flat.");
    }
    Propriety.requireRepeats(design);
    WorkingFit fit = design.workingFit(new LaplaceFit(pipeline.algebra(), pipeline.progress()));
    Glm whitened = design.glm().convert(fit.chart());
    try {
      return new GroupModel(
          whitened,
          design.groups(),
          priors.through(fit.chart()),
          whitened.family() instanceof KnownVariance known ? known.sigma() : fit.scale(),
          new GroupModel.Fixed(design.names(), design.toOriginal().after(fit.chart())),
          model.effects());
    } finally {
      whitened.rows().close();
    }
  }
}
