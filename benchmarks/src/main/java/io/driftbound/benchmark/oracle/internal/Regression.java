package io.driftbound.benchmark.oracle.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A generalised linear model with its data.
 *
 * @param priorSd that of the centred normal prior on each coefficient; infinite for a flat prior
 */
public record Regression(Likelihood likelihood, double priorSd, List<Row> rows) {
  /**
   * A row whose cosine with a direction is under this is at right angles to it, but for rounding.
   */
  private static final double RIGHT_ANGLE = 1e-9;

  /** Copies the list. */
  public Regression {
    rows = List.copyOf(rows);
  }

  /** The number of coefficients. */
  public int dimension() {
    return rows.get(0).x().getDimension();
  }

  /** The number of lines in the table. */
  public int lines() {
    return rows.stream().mapToInt(Row::copies).sum();
  }

  /** The same model with other data. */
  public Regression with(List<Row> others) {
    return new Regression(likelihood, priorSd, others);
  }

  /** The same model with each row changed. */
  public Regression map(UnaryOperator<Row> change) {
    return with(rows.stream().map(change).toList());
  }

  /** The same model with each row's weight multiplied by its factor. */
  public Regression reweighted(double[] factors) {
    return with(
        IntStream.range(0, rows.size()).mapToObj(i -> rows.get(i).times(factors[i])).toList());
  }

  /** The factor along a unit vector, if every row is parallel or at right angles to it. */
  Regression factor(RealVector direction) {
    return with(
        rows.stream()
            .filter(
                row -> Math.abs(row.x().dotProduct(direction)) > RIGHT_ANGLE * row.x().getNorm())
            .map(row -> row.at(new ArrayRealVector(1, row.x().dotProduct(direction))))
            .toList());
  }

  double priorPrecision() {
    return 1 / (priorSd * priorSd);
  }

  /**
   * The log posterior at origin + t step, as a function of t and up to one constant for all lines.
   */
  DoubleUnaryOperator logDensityOn(RealVector origin, RealVector step) {
    double[] etas = rows.stream().mapToDouble(row -> row.eta(origin)).toArray();
    double[] rates = rows.stream().mapToDouble(row -> row.x().dotProduct(step)).toArray();
    double constant = origin.dotProduct(origin);
    double linear = 2 * origin.dotProduct(step);
    double square = step.dotProduct(step);
    return t -> {
      double sum = -priorPrecision() * (constant + t * (linear + t * square)) / 2;
      for (int i = 0; i < etas.length; i++) {
        Row row = rows.get(i);
        sum += row.total() * likelihood.value(row.y(), etas[i] + t * rates[i]);
      }
      return sum;
    };
  }

  /** Those of a row's log-likelihood, before its weight. */
  Likelihood.Derivatives derivatives(Row row, RealVector point) {
    return likelihood.derivatives(row.y(), row.eta(point));
  }

  RealVector gradient(RealVector point) {
    RealVector sum = point.mapMultiply(-priorPrecision());
    for (Row row : rows) {
      sum.combineToSelf(1, row.total() * derivatives(row, point).first(), row.x());
    }
    return sum;
  }

  /** Minus the Hessian of the log posterior. */
  RealMatrix curvature(RealVector point) {
    RealMatrix sum =
        MatrixUtils.createRealIdentityMatrix(dimension()).scalarMultiply(priorPrecision());
    for (Row row : rows) {
      double weight = -row.total() * derivatives(row, point).second();
      sum = sum.add(row.x().outerProduct(row.x()).scalarMultiply(weight));
    }
    return sum;
  }

  /** The third derivative of the log posterior in three directions. */
  double third(RealVector point, RealVector u, RealVector v, RealVector w) {
    double sum = 0;
    for (Row row : rows) {
      RealVector x = row.x();
      sum +=
          row.total()
              * derivatives(row, point).third()
              * x.dotProduct(u)
              * x.dotProduct(v)
              * x.dotProduct(w);
    }
    return sum;
  }
}
