package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The data of a linear model.
 *
 * @param rows each holds a 1 for the intercept, then the predictors, then the response
 */
record Design(List<double[]> rows) {
  /** Correlated predictors with random centres and sds, and a response of 0. */
  static Design of(int count, int slopes, Dice dice) {
    double[] sds = DoubleStream.generate(() -> dice.logUniform(0.2, 5)).limit(slopes).toArray();
    double[] centres = Arrays.stream(sds).map(sd -> 2 * sd * dice.normal()).toArray();
    double shared = dice.uniform(0, 1);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] row = new double[slopes + 2];
      double common = shared * dice.normal();
      row[0] = 1;
      for (int j = 0; j < slopes; j++) {
        row[1 + j] = centres[j] + sds[j] * (common + dice.normal());
      }
      rows.add(row);
    }
    return new Design(rows);
  }

  /** These predictors with a response made of coefficients and each row's noise. */
  Design responding(double[] coefficients, IntToDoubleFunction noise) {
    List<double[]> filled = new ArrayList<>();
    for (double[] row : rows) {
      double[] copy = row.clone();
      copy[coefficients()] = noise.applyAsDouble(filled.size()) + predict(row, coefficients);
      filled.add(copy);
    }
    return new Design(filled);
  }

  /** The linear predictor, from the coefficients at the start of a point. */
  static double predict(double[] row, double[] point) {
    double sum = 0;
    for (int j = 0; j < row.length - 1; j++) {
      sum += row[j] * point[j];
    }
    return sum;
  }

  int coefficients() {
    return rows.get(0).length - 1;
  }

  /** [X y]ᵀ [X y]. */
  double[][] products() {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    return matrix.transpose().multiply(matrix).getData();
  }

  /** The coefficient's name, as reported. */
  static String name(int coefficient) {
    return coefficient == 0 ? "(Intercept)" : "x" + coefficient;
  }

  private List<String> predictors() {
    return IntStream.range(1, coefficients()).mapToObj(Design::name).toList();
  }

  String formula() {
    return "y ~ " + String.join(" + ", predictors());
  }

  /** The header, and then a line for each row. */
  List<String> lines() {
    return Stream.concat(
            Stream.of(String.join(",", predictors()) + ",y"),
            rows.stream()
                .map(
                    row ->
                        Arrays.stream(row)
                            .skip(1)
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(","))))
        .toList();
  }

  /** The statement of a normal prior about 0. */
  static String normalPrior(int coefficient, double sd) {
    return name(coefficient) + " ~ normal(0, " + sd + ")";
  }
}
