package io.driftbound.benchmark.posterior.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.benchmark.oracle.internal.Dice;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sums over strata against the response's whole covariance, built from the stated model. */
class RandomInterceptTest {
  @ParameterizedTest
  @ValueSource(longs = {10, 21})
  void theScalesDensityIsThatOfTheTableAndThePriors(long seed) {
    RandomIntercept model = new RandomIntercept(new Dice(seed));
    Dice dice = new Dice(0);
    int d = model.dimension();
    double[] first = Arrays.copyOfRange(model.draw(dice), d - 2, d);
    double[] second = Arrays.copyOfRange(model.draw(dice), d - 2, d);
    assertThat(model.laplaceTarget(first) - model.laplaceTarget(second))
        .isCloseTo(dense(model, first) - dense(model, second), within(1e-6));
  }

  private static double dense(Formula model, double[] logScales) {
    double[] hyper =
        model.priors().stream()
            .mapToDouble(prior -> Double.parseDouble(prior.replaceAll(".*[( ]|\\)$", "")))
            .toArray();
    double[][] rows =
        model
            .csv()
            .lines()
            .skip(1)
            .map(
                line ->
                    Stream.of(("1," + line.replace("g", "")).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    int p = hyper.length - 2;
    double sigma = Math.exp(logScales[0]);
    double tau = Math.exp(logScales[1]);
    double[][] covariance = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        covariance[i][j] =
            (i == j ? sigma * sigma : 0) + (rows[i][p + 1] == rows[j][p + 1] ? tau * tau : 0);
        for (int k = 0; k < p; k++) {
          covariance[i][j] += rows[i][k] * rows[j][k] * hyper[2 + k] * hyper[2 + k];
        }
      }
    }
    CholeskyDecomposition root =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance));
    RealVector y = new ArrayRealVector(Stream.of(rows).mapToDouble(row -> row[p]).toArray());
    return Math.log(sigma * tau)
        - hyper[0] * sigma
        - hyper[1] * tau
        - (Math.log(root.getDeterminant()) + y.dotProduct(root.getSolver().solve(y))) / 2;
  }
}
