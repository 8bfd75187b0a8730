package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.draws.internal.DrawSeries;
import io.driftbound.draws.internal.DrawsError;
import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.ladder.internal.Ladder;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.reference.internal.Reference;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The law behind another program's draws. */
record DrawsMethod(Approximation.Draws draws) implements Method {
  /** The posterior's draws for each of the user's, so that its noise adds little to theirs. */
  private static final int REFERENCE_RATIO = 4;

  private static final int FEWEST_REFERENCE_DRAWS = 4000;

  /** The most rows to visit for them. Past that, the usual pilot run chooses. */
  private static final double WORK = 1e9;

  @Override
  public String phrase() {
    return "The distribution behind the draws";
  }

  @Override
  public Datum.Fields options() {
    return Datum.fields()
        .with("draws", Datum.each(draws.files(), file -> Datum.of(file.location())))
        .with("draw_columns", Datum.each(draws.columns(), Datum::of))
        .with("gaussian_draws", new Datum.Flag(draws.gaussian()));
  }

  @Override
  public Approximated approximate(Posterior posterior, Pipeline pipeline) {
    ImportedDraws imported =
        new DrawColumns(pipeline.backends().reader(), posterior.names(), draws.columns())
            .read(draws);
    DrawSeries series = DrawSeries.of(imported.draws(), posterior.frame().toOriginal());
    return new Approximated() {
      @Override
      public ApproximationError error(Reference reference, OptionalInt samples) {
        return new DrawsError(reference, series, imported.gaussian());
      }

      @Override
      public OptionalInt referenceSize(OptionalInt asked) {
        return DrawsMethod.referenceSize(asked, posterior, series.effectiveSize());
      }

      @Override
      public Optional<ImportedDraws> imported() {
        return Optional.of(imported);
      }
    };
  }

  private static OptionalInt referenceSize(
      OptionalInt asked, Posterior posterior, double effectiveSize) {
    if (asked.orElse(-1) == 0) {
      throw new InputException(
          "--draws are compared with a sample of the posterior. Leave out --samples 0.");
    }
    long rows =
        posterior.capability(WhitenedGlm.class).map(model -> model.glm().rowCount()).orElse(1L);
    double affordable = Math.min(WORK / rows, Ladder.mostDraws(posterior));
    return asked.isPresent() || affordable < FEWEST_REFERENCE_DRAWS
        ? asked
        : OptionalInt.of(
            (int)
                Math.min(
                    affordable, Math.max(FEWEST_REFERENCE_DRAWS, REFERENCE_RATIO * effectiveSize)));
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return "check the prior and the formula first. A mean-field fit misses correlations, which a"
        + " full-rank one or MCMC does not.";
  }
}
