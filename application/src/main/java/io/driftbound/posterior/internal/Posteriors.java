package io.driftbound.posterior.internal;

import io.driftbound.design.Model;
import io.driftbound.design.internal.Design;
import io.driftbound.design.internal.Designer;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import jakarta.inject.Inject;

/** Reads and fits models. */
public final class Posteriors {
  private final Designer designer;
  private final LaplaceFit fit;

  @Inject
  Posteriors(Engine engine, RowKernel kernel, LinearAlgebra algebra, Progress progress) {
    this.designer = new Designer(engine, kernel, progress);
    this.fit = new LaplaceFit(algebra, progress);
  }

  /** The model's posterior, which the caller closes. */
  public Posterior fit(Model model) {
    Design design = designer.design(model);
    try {
      WhitenedGlm whitened = fit.whiten(design.glm(), design.names());
      return new Posterior(
          model,
          whitened,
          design.toOriginal().after(whitened.map()),
          design.names(),
          design.rowsDropped(),
          design.sha256(),
          design.warnings());
    } finally {
      design.glm().rows().close();
    }
  }
}
