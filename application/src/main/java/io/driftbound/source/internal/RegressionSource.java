package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.design.internal.Designer;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.UnknownScale;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.posterior.internal.NotConcave;
import io.driftbound.posterior.internal.Posterior;
import java.util.Map;
import java.util.Optional;

/** A formula and a table. */
public record RegressionSource(Model model) implements Source {
  @Override
  public Opened open(Pipeline pipeline) {
    Backends backends = pipeline.backends();
    Design design =
        new Designer(backends.engine(), backends.kernel(), pipeline.progress()).design(model);
    boolean keepsRows = false;
    try {
      Optional<NotConcave> reason = whyNotConcave(design);
      if (reason.isEmpty()) {
        return concave(design, pipeline);
      }
      if (!design.groups().isEmpty()) {
        return new GroupSource(model, design, reason.get()).open(pipeline);
      }
      Opened opened = new ScaleSource(model, design, reason.get()).open(pipeline);
      keepsRows = true;
      return opened;
    } finally {
      if (!keepsRows) {
        design.glm().rows().close();
      }
    }
  }

  private static Optional<NotConcave> whyNotConcave(Design design) {
    if (!design.groups().isEmpty()) {
      return Optional.of(new NotConcave("has group terms"));
    }
    if (design.glm().family() instanceof UnknownScale family) {
      return Optional.of(
          new NotConcave(
              "has an unknown %1$s, unless you give --%1$s".formatted(family.scaleName())));
    }
    return design.priors().coefficients().laws().stream()
        .filter(law -> !law.isGaussian())
        .findFirst()
        .map(law -> new NotConcave("has the prior " + law.text()));
  }

  private Opened concave(Design design, Pipeline pipeline) {
    WhitenedGlm whitened =
        new LaplaceFit(pipeline.algebra(), pipeline.progress())
            .whiten(design.glm(), design.names());
    return new Opened(
        Posterior.ofRows(whitened, design.toOriginal().after(whitened.map()), design.names()),
        RegressionSubject.of(model, design, Optional.empty(), Map.of()));
  }
}
