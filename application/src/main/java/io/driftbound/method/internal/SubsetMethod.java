package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.NoError;
import io.driftbound.approximation.internal.RowSelection;
import io.driftbound.approximation.internal.SubsetError;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Streams;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
import java.util.List;

/** The exact posterior of some of the rows with other weights, under the same prior. */
public abstract class SubsetMethod implements Method {
  private final String name;

  SubsetMethod(Approximation.Subset subset) {
    this.name = subset.name();
  }

  /** The rows that are kept, with their weights. */
  abstract RowSelection select(Glm glm, RandomStream random);

  /** The subset's posterior, which the caller closes. */
  public Posterior fit(Posterior whole, Pipeline pipeline) {
    return fit(whole, select(whole, pipeline), pipeline);
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    RowSelection rows = select(posterior, pipeline);
    return (reference, samples) -> {
      if (rows.isEverything()) {
        return new NoError(reference);
      }
      try (Posterior subset = fit(posterior, rows, pipeline)) {
        return new SubsetError(
            reference,
            subset.rowsFor(name).map(),
            pipeline.sample(subset, samples, Streams.SUBSET_POSTERIOR));
      }
    };
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return "keep more rows, or use the Laplace approximation, which sees them all in a few passes.";
  }

  private RowSelection select(Posterior whole, Pipeline pipeline) {
    return select(whole.rowsFor(name).glm(), pipeline.random(Streams.SUBSET_ROWS));
  }

  private Posterior fit(Posterior whole, RowSelection selection, Pipeline pipeline) {
    Glm all = whole.rowsFor(name).glm();
    try (Blocks<RowBlock> rows = pipeline.backends().engine().hold(selection.blocks())) {
      WhitenedGlm model =
          new LaplaceFit(pipeline.algebra(), pipeline.progress())
              .whiten(
                  new Glm(rows, selection.count(), all.likelihood(), all.prior()), whole.names());
      return Posterior.ofRows(model, whole.frame().toOriginal().after(model.map()), whole.names());
    } catch (InputException e) {
      // Its columns are whitened, so the names in the fit's own message would mislead.
      throw new InputException(
          "The "
              + name
              + " of "
              + Words.count(selection.count())
              + " rows has no posterior that can be fitted: they do not determine every"
              + " coefficient, or they are separated. Use more rows or a tighter prior.",
          e);
    }
  }
}
