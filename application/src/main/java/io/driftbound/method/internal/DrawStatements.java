package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.draws.Bookkeeping.LogDensities;
import io.driftbound.draws.DrawFile;
import io.driftbound.draws.internal.DensityMatch;
import io.driftbound.draws.internal.DrawPoints;
import io.driftbound.draws.internal.StatedGaussian;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.table.DataSource;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the log densities in some files of draws say, given the way from their rows to points. */
record DrawStatements(ImportedDraws draws, DrawPoints way) {
  /**
   * The Gaussian that made the draws.
   *
   * @param note how it is known, for the report
   */
  record Law(Approximation.GaussianFit fit, String note) {}

  /** A warning for each file whose log densities are not the model's. */
  List<String> mismatches(Target density, List<DataSource> sources) {
    List<String> warnings = new ArrayList<>();
    for (int f = 0; f < sources.size(); f++) {
      DrawFile file = draws.files().get(f);
      DataSource source = sources.get(f);
      draws
          .bookkeeping()
          .get(f)
          .posterior()
          .ifPresent(
              column ->
                  DensityMatch.mismatch(density, way, file.draws(), column.values())
                      .ifPresent(gap -> warnings.add(mismatch(source, column.name(), gap))));
    }
    return warnings;
  }

  private static String mismatch(DataSource source, String column, double gap) {
    return "The draws in "
        + source
        + " seem to be of another model or other data, or to lack the Jacobian. Their '"
        + column
        + "' should be this model's log density plus a constant, but "
        + (Double.isFinite(gap)
            ? "it typically differs from that by " + Words.rounded(gap, 2)
            : "the model has no density at many of them")
        + ". Any difference between the two posteriors will show as error.";
  }

  /** The one Gaussian whose log density every file gives, if their rows fix it. */
  Optional<Law> law(int dimension, LinearAlgebra algebra) {
    List<LogDensities> columns =
        draws.bookkeeping().stream().flatMap(said -> said.approximation().stream()).toList();
    double[] logs =
        columns.stream().flatMapToDouble(column -> Arrays.stream(column.values())).toArray();
    if (draws.resampled()
        || columns.size() < draws.files().size()
        || !StatedGaussian.canBeFixed(logs.length, dimension)) {
      return Optional.empty();
    }
    return StatedGaussian.of(way.at(draws.draws()), logs, algebra)
        .map(found -> new Law(fit(found), note(found, columns.get(0).name())));
  }

  private static Approximation.GaussianFit fit(StatedGaussian found) {
    double[] sds = found.sds();
    return new Approximation.GaussianFit(
        found.mean(),
        found
            .covariance()
            .orElseGet(() -> Matrix.diagonal(Vectors.of(sds.length, j -> sds[j] * sds[j]))));
  }

  private static String note(StatedGaussian found, String column) {
    return "The draws' '"
        + column
        + "' is the log density of a "
        + (found.covariance().isPresent() ? "full-rank" : "mean-field")
        + " Gaussian in the unconstrained coordinates, to within "
        + Words.rounded(found.error(), 1)
        + ". So the verdicts and brackets are of that Gaussian itself, with no noise from the"
        + " number of draws.";
  }
}
