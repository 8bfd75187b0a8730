package io.driftbound.certify.internal;

import io.driftbound.design.Model;
import io.driftbound.glm.Family;
import io.driftbound.glm.Prior;
import io.driftbound.linalg.internal.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A normal regression through the origin, with unit errors and a N(0, I) prior, and its exact
 * posterior.
 */
record LinearModel(double[][] x, double[] y, double[] coreset) {
  static LinearModel random(int rows, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[rows][];
    // Each row informs one coefficient, so every law here is a product of two normals.
    Arrays.setAll(
        x,
        i ->
            i % 2 == 0
                ? new double[] {random.nextGaussian(), 0}
                : new double[] {0, 2 * random.nextGaussian()});
    return new LinearModel(
        x,
        Vectors.of(rows, i -> x[i][0] - x[i][1] + random.nextGaussian()),
        Vectors.of(rows, i -> i % 3 == 0 ? 1 + i % 5 : 0));
  }

  Model write(Path folder) throws IOException {
    String rows =
        IntStream.range(0, y.length)
            .mapToObj(i -> y[i] + "," + x[i][0] + "," + x[i][1] + "," + coreset[i] + "\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("linear" + y.length + ".csv"), "y,a,b,w\n" + rows);
    return Model.of(file.toString(), "y ~ a + b - 1")
        .withFamily(Family.gaussian(1))
        .withPrior(new Prior.Normal(1));
  }

  double precision(int j, IntToDoubleFunction weight) {
    return 1 + Vectors.sum(Vectors.of(y.length, i -> weight.applyAsDouble(i) * x[i][j] * x[i][j]));
  }

  double mean(int j, IntToDoubleFunction weight) {
    return Vectors.sum(Vectors.of(y.length, i -> weight.applyAsDouble(i) * x[i][j] * y[i]))
        / precision(j, weight);
  }
}
