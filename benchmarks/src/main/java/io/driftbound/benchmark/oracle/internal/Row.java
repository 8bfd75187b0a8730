package io.driftbound.benchmark.oracle.internal;

import org.apache.commons.math3.linear.RealVector;

/**
 * Identical lines of a table.
 *
 * @param x the predictors
 * @param weight the weight of each line
 * @param copies the number of lines
 */
public record Row(RealVector x, double y, double offset, double weight, int copies) {
  /** The weight of all the lines together. */
  public double total() {
    return weight * copies;
  }

  /** The linear predictor. */
  public double eta(RealVector coefficients) {
    return offset + x.dotProduct(coefficients);
  }

  /** These lines with other predictors. */
  public Row at(RealVector other) {
    return new Row(other, y, offset, weight, copies);
  }

  /** These lines with their weight multiplied. */
  public Row times(double factor) {
    return new Row(x, y, offset, weight * factor, copies);
  }

  /** The same total weight on lines of weight near 1, but on no more than so many. */
  public Row spread(int mostLines) {
    int lines = (int) Math.max(1, Math.min(mostLines, Math.round(total())));
    return new Row(x, y, offset, total() / lines, lines);
  }
}
