package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.draws.internal.DrawPoints;
import io.driftbound.draws.internal.DrawSeries;
import io.driftbound.draws.internal.DrawsError;
import io.driftbound.draws.internal.StatedError;
import io.driftbound.early.internal.FileStarts;
import io.driftbound.early.internal.Starts;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.modes.internal.Preimages;
import io.driftbound.pipeline.internal.Approximated;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.pipeline.internal.Method;
import io.driftbound.pipeline.internal.Opened;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.reference.internal.Reference;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.report.Datum;
import io.driftbound.sampler.internal.PosteriorDraws;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The law behind another program's draws. */
record DrawsMethod(Approximation.Draws draws) implements Method {
  /** The posterior's draws for each of the user's, so that its noise adds little to theirs. */
  private static final int REFERENCE_RATIO = 4;

  private static final int FEWEST_REFERENCE_DRAWS = 4000;

  /** The most rows to visit for them. */
  private static final double WORK = 1e9;

  private static final String SAME_PRIOR =
      "The draws are compared with the posterior of this formula, family and prior. The prior must"
          + " be the one that you fitted, or the difference between priors will show as error. The"
          + " default is rstanarm's; brms's is "
          + Argument.PRIOR.of("brms")
          + ". See also "
          + Argument.PRIOR_ON
          + ".";
  private static final String SAME_MODEL =
      "The draws are compared with the posterior of this model and its data, and only the values"
          + " that they hold are judged. Any other difference from what you fitted will show as"
          + " error.";

  @Override
  public String phrase() {
    return "The distribution behind the draws";
  }

  @Override
  public boolean needsMode() {
    return false;
  }

  @Override
  public Datum.Fields options() {
    return Datum.fields()
        .with("draws", Datum.each(draws.files(), file -> Datum.of(file.location())))
        .with(
            "draws_sheet",
            draws.files().stream()
                .flatMap(file -> file.sheet().stream())
                .findFirst()
                .map(Datum::of)
                .orElse(Datum.ABSENT))
        .with("draw_columns", Datum.each(draws.columns(), Datum::of))
        .with("gaussian_draws", new Datum.Flag(draws.gaussian()));
  }

  @Override
  public Approximated approximate(Opened opened, Pipeline pipeline) {
    Posterior posterior = opened.posterior();
    Optional<Subject.Regression> regression = opened.subject().regression();
    ImportedDraws imported =
        new DrawColumns(
                pipeline.backends().reader(),
                posterior.names(),
                draws.columns(),
                regression.filter(Subject.Regression::onlyCoefficients).isPresent())
            .read(draws, regression.isPresent() ? SAME_PRIOR : SAME_MODEL);
    Optional<DrawStatements> statements =
        DrawPoints.of(posterior, imported.values(), imported.draws())
            .map(way -> new DrawStatements(imported, way));
    // A regression may have been fitted in other coordinates, whose log density is not ours.
    ImportedDraws doubted =
        regression.isPresent()
            ? imported.missing(posterior.names())
            : imported.doubting(mismatches(statements, posterior));
    DrawSeries series = DrawSeries.ofValues(imported.draws());
    Imported plain =
        new Imported(
            doubted,
            imported.resampled() ? series.resampled() : series,
            statements.map(DrawStatements::way),
            pipeline.algebra());
    return statements
        .flatMap(found -> found.law(posterior.frame().dimension(), pipeline.algebra()))
        .<Approximated>map(
            law ->
                new Stated(
                    new GaussianFitMethod(law.fit()).approximate(opened, pipeline),
                    plain,
                    law.note()))
        .orElse(plain);
  }

  private List<String> mismatches(Optional<DrawStatements> statements, Posterior posterior) {
    return posterior
        .capability(OwnCoordinates.class)
        .flatMap(own -> statements.map(found -> found.mismatches(own.density(), draws.files())))
        .orElse(List.of());
  }

  /** Draws whose files give the Gaussian that made them, which is judged in their place. */
  private record Stated(Approximated law, Imported plain, String note) implements Approximated {
    @Override
    public ApproximationError error(Reference reference, OptionalInt samples) {
      DrawsError rows = plain.error(reference, samples);
      return new StatedError(law.error(reference, samples), rows, note);
    }

    @Override
    public double[][] landmarks(Posterior posterior) {
      return law.landmarks(posterior);
    }

    @Override
    public Optional<Starts> starts(OwnCoordinates own, RandomStream random) {
      return plain.starts(own, random);
    }

    @Override
    public Optional<ImportedDraws> imported() {
      return plain.imported();
    }
  }

  /** The user has paid for these draws, so the posterior may have several for each. */
  private record Imported(
      ImportedDraws draws, DrawSeries series, Optional<DrawPoints> way, LinearAlgebra algebra)
      implements Approximated {
    @Override
    public double[][] landmarks(Posterior posterior) {
      return Preimages.of(posterior, draws.values(), draws.draws(), algebra);
    }

    @Override
    public Optional<Starts> starts(OwnCoordinates own, RandomStream random) {
      return way.flatMap(
          found -> FileStarts.of(found::at, draws.values(), draws.draws(), series.effectiveSize()));
    }

    @Override
    public DrawsError error(Reference reference, OptionalInt samples) {
      if (reference.draws().isEmpty()) {
        throw new InputException(
            Argument.DRAWS
                + " are compared with a sample of the posterior. Leave out "
                + Argument.SAMPLES.of(0)
                + ".");
      }
      return new DrawsError(reference, draws.values(), draws.draws(), series, draws.gaussian());
    }

    /** A sample that will get no second look takes its share at once. */
    @Override
    public double shortfall(Reference reference) {
      PosteriorDraws own = reference.draws().orElseThrow();
      long rows = reference.posterior().rows().map(model -> model.glm().rowCount()).orElse(1L);
      double wanted = Math.max(FEWEST_REFERENCE_DRAWS, REFERENCE_RATIO * series.effectiveSize());
      return own.looks() > 1
          ? 0
          : Math.min(wanted / own.sample().plainSize(), WORK / rows / own.diagnostics().samples());
    }

    @Override
    public long budget(int dimension) {
      return Math.max(Approximated.super.budget(dimension), (long) REFERENCE_RATIO * series.size());
    }

    @Override
    public Optional<ImportedDraws> imported() {
      return Optional.of(draws);
    }
  }

  @Override
  public String remedy(Posterior posterior, List<ErrorSource> sources) {
    return "check first that the draws are of this model and prior. A mean-field fit misses"
        + " correlations, which a full-rank one or MCMC does not.";
  }
}
