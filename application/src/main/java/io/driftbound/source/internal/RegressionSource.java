package io.driftbound.source.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.design.internal.Designer;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.pipeline.internal.Backends;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Source;
import io.driftbound.posterior.internal.RegressionPosterior;

/** A formula and a table. */
public record RegressionSource(Model model) implements Source {
  @Override
  public Opened open(Pipeline pipeline) {
    Backends backends = pipeline.backends();
    Design design =
        new Designer(backends.engine(), backends.kernel(), pipeline.progress()).design(model);
    try {
      WhitenedGlm whitened =
          new LaplaceFit(pipeline.algebra(), pipeline.progress())
              .whiten(design.glm(), design.names());
      return new Opened(
          new RegressionPosterior(
              whitened, design.toOriginal().after(whitened.map()), design.names()),
          RegressionSubject.of(model, design));
    } finally {
      design.glm().rows().close();
    }
  }
}
