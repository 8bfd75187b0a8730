package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.draws.DrawFile;
import io.driftbound.draws.DrawReader;
import io.driftbound.draws.internal.DrawColumns;
import io.driftbound.draws.internal.DrawSeries;
import io.driftbound.estimate.internal.PosteriorSampling;
import io.driftbound.failure.InputException;
import io.driftbound.glm.internal.Glm;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.table.DataSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * Another program's draws, matched to a posterior's coefficients.
 *
 * @param files the files as they were read, in the order given
 * @param unused the first file's variables that no coefficient was matched to
 * @param gaussian whether the user or the file says that their law is Gaussian
 */
record ImportedDraws(
    List<DrawFile> files, List<String> unused, DrawSeries series, boolean gaussian) {
  /** The posterior's draws for each of the user's, so that its noise adds little to theirs. */
  private static final int REFERENCE_RATIO = 4;

  private static final int FEWEST_REFERENCE_DRAWS = 4000;

  /** The most rows to visit for them. Past that, the usual pilot run chooses. */
  private static final double WORK = 1e9;

  static ImportedDraws read(Approximation.Draws draws, Posterior posterior, DrawReader reader) {
    List<List<String>> variables = new ArrayList<>();
    List<DrawFile> files = new ArrayList<>();
    for (DataSource source : draws.files()) {
      DrawFile file =
          reader.read(
              source,
              names -> {
                variables.add(names);
                return DrawColumns.match(
                    posterior.names(), draws.columns(), names, source.toString());
              });
      if (files.stream().anyMatch(earlier -> earlier.sha256().equals(file.sha256()))) {
        throw new InputException(
            source + " has the same draws as an earlier file of --draws. Give each chain once.");
      }
      files.add(file);
    }
    return new ImportedDraws(
        List.copyOf(files),
        variables.get(0).stream().filter(name -> !files.get(0).names().contains(name)).toList(),
        DrawSeries.of(
            files.stream().flatMap(file -> Arrays.stream(file.draws())).toArray(double[][]::new),
            posterior.toOriginal()),
        // Each run of ADVI finds a Gaussian of its own, and a mixture of them is not one.
        draws.gaussian() || (files.size() == 1 && files.get(0).gaussian()));
  }

  /** How many draws of the posterior to compare these with, given the user's own choice. */
  OptionalInt referenceSize(OptionalInt asked, Glm glm) {
    if (asked.orElse(-1) == 0) {
      throw new InputException(
          "--draws are compared with a sample of the posterior. Leave out --samples 0.");
    }
    double affordable =
        Math.min(WORK / glm.rowCount(), PosteriorSampling.mostDraws(glm.dimension()));
    return asked.isPresent() || affordable < FEWEST_REFERENCE_DRAWS
        ? asked
        : OptionalInt.of(
            (int)
                Math.min(
                    affordable,
                    Math.max(FEWEST_REFERENCE_DRAWS, REFERENCE_RATIO * series.effectiveSize())));
  }

  List<String> warnings() {
    return files.stream().flatMap(file -> file.warnings().stream()).toList();
  }
}
