package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.NoError;
import io.driftbound.approximation.internal.Reference;
import io.driftbound.approximation.internal.RowSelection;
import io.driftbound.approximation.internal.SubsetError;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.posterior.internal.LaplaceAssessor;
import io.driftbound.posterior.internal.LaplaceError;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStreams;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import jakarta.inject.Inject;
import java.util.OptionalInt;

/** Fits and assesses subsamples and coresets. */
public final class Subsets {
  private final Engine engine;
  private final LaplaceFit fit;
  private final LaplaceAssessor assessor;
  private final RandomStreams streams;

  @Inject
  Subsets(
      Engine engine,
      LinearAlgebra algebra,
      Progress progress,
      LaplaceAssessor assessor,
      RandomStreams streams) {
    this.engine = engine;
    this.fit = new LaplaceFit(algebra, progress);
    this.assessor = assessor;
    this.streams = streams;
  }

  /** The model with whatever else the approximation needs to have read. */
  public static Model readFor(Approximation approximation, Model model) {
    return approximation instanceof Approximation.Coreset coreset
        ? model.withExtraColumn(coreset.weightColumn())
        : model;
  }

  /** The subset's posterior, mapped to the whole one's whitened coordinates. Close its rows. */
  public WhitenedGlm fit(Posterior posterior, Approximation.Subset subset, long seed) {
    return fit(posterior, subset, select(posterior, subset, seed));
  }

  /** How far the subset's posterior is from the whole one. */
  public ApproximationError error(
      Posterior posterior,
      Reference reference,
      Approximation.Subset subset,
      OptionalInt samples,
      long seed) {
    RowSelection rows = select(posterior, subset, seed);
    if (rows.isEverything()) {
      return new NoError(reference);
    }
    WhitenedGlm model = fit(posterior, subset, rows);
    try {
      LaplaceError own =
          assessor.assess(
              model,
              posterior.toOriginal().after(model.map()),
              posterior.names(),
              samples,
              Streams.SUBSET_POSTERIOR.of(streams, seed));
      return new SubsetError(reference, model.map(), own.whitened(), own.draws());
    } finally {
      model.glm().rows().close();
    }
  }

  private RowSelection select(Posterior posterior, Approximation.Subset subset, long seed) {
    return RowSelection.of(posterior.glm(), subset, Streams.SUBSET_ROWS.of(streams, seed));
  }

  private WhitenedGlm fit(
      Posterior posterior, Approximation.Subset subset, RowSelection selection) {
    Glm whole = posterior.glm();
    try (Blocks<RowBlock> rows = engine.hold(selection.blocks())) {
      return fit.whiten(
          new Glm(rows, selection.count(), whole.likelihood(), whole.prior()), posterior.names());
    } catch (InputException e) {
      // Its columns are whitened, so the names in the fit's own message would mislead.
      throw new InputException(
          "The "
              + subset.name()
              + " of "
              + Words.count(selection.count())
              + " rows has no posterior that can be fitted: they do not determine every"
              + " coefficient, or they are separated. Use more rows or a tighter prior.",
          e);
    }
  }
}
