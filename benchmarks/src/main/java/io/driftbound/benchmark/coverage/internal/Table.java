package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Likelihood;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.Row;
import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A problem's data as a CSV file, and the model that reads it. */
final class Table {
  static final String WEIGHTS = "w";
  static final String CORESET_WEIGHTS = "c";

  private Table() {}

  /** Writes the file, replacing any other. */
  static Model write(Path file, Shape shape, StandIn standIn) throws IOException {
    Regression regression = standIn.regression();
    List<String> columns = shape == Shape.PRODUCT ? List.of("x1", "x2") : List.of("x");
    StringBuilder text =
        new StringBuilder(
            String.join(",", "y", "o", WEIGHTS, CORESET_WEIGHTS, String.join(",", columns)) + "\n");
    for (int i = 0; i < regression.rows().size(); i++) {
      Row row = regression.rows().get(i);
      String line =
          DoubleStream.concat(
                  DoubleStream.of(row.y(), row.offset(), row.weight(), standIn.coresetWeight(i)),
                  Arrays.stream(row.x().toArray()).skip(shape == Shape.COUPLED ? 1 : 0))
              .mapToObj(Double::toString)
              .collect(Collectors.joining(",", "", "\n"));
      text.append(line.repeat(row.copies()));
    }
    Files.writeString(file, text);
    String terms = (shape == Shape.COUPLED ? "" : "0 + ") + String.join(" + ", columns);
    return Model.of(file.toString(), "y ~ " + terms + " + offset(o)")
        .withWeights(WEIGHTS)
        .withFamily(family(regression.likelihood()))
        .withPrior(
            Double.isFinite(regression.priorSd())
                ? new Prior.Normal(regression.priorSd())
                : new Prior.Flat());
  }

  static Family family(Likelihood likelihood) {
    if (likelihood instanceof Likelihood.Gaussian gaussian) {
      return Family.gaussian(gaussian.sigma());
    }
    if (likelihood instanceof Likelihood.NegativeBinomial counts) {
      return Family.negativeBinomial(counts.dispersion());
    }
    if (likelihood instanceof Likelihood.Poisson) {
      return Family.poisson();
    }
    return likelihood instanceof Likelihood.Probit ? Family.probit() : Family.logistic();
  }
}
