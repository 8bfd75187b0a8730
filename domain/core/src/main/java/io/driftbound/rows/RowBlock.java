package io.driftbound.rows;

import io.driftbound.linalg.internal.Images;
import java.io.Serializable;

/**
 * Some rows of a regression, stored by column. The arrays are shared and never changed. Row i adds
 * weight[i] · φ(response[i], offset[i] + Σⱼ columns[j][i] · xⱼ) to the log-likelihood.
 *
 * @param response a count, a measurement, or the proportion of trials that succeeded
 * @param weight the row's repeats times its trials; never negative
 * @param extras further columns that travel with the rows, such as coreset weights
 * @param lines the line of the input on which each row starts, which also identifies it
 */
public record RowBlock(
    double[][] columns,
    double[] response,
    double[] weight,
    double[] offset,
    double[][] extras,
    long[] lines)
    implements Serializable {

  /** The number of rows. */
  public int size() {
    return response.length;
  }

  /** The same rows with other columns and offsets. */
  public RowBlock withPredictors(double[][] newColumns, double[] newOffset) {
    return new RowBlock(newColumns, response, weight, newOffset, extras, lines);
  }

  /** The same rows with other weights. */
  public RowBlock withWeight(double[] newWeight) {
    return new RowBlock(columns, response, newWeight, offset, extras, lines);
  }

  /** The Euclidean length of each row's predictors. */
  public double[] rowNorms() {
    double[] norms = new double[size()];
    for (double[] column : columns) {
      Images.addProducts(norms, column, column);
    }
    for (int i = 0; i < norms.length; i++) {
      norms[i] = Math.sqrt(norms[i]);
    }
    return norms;
  }
}
