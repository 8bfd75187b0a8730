package io.driftbound.rates.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;

/**
 * Rows whose weights can change many times over within the posterior, such as those of a group with
 * no counts. One bound for every position would be uselessly high, so they are all evaluated.
 */
final class VolatileRows {
  private final RowBlock rows;
  private final RowKernel kernel;
  private final WeightCeiling weights;
  private final Family.BlockLikelihood likelihood;
  private final double[] gradientAtMode;

  VolatileRows(RowBlock rows, Glm glm, WeightCeiling weights) {
    this.rows = rows;
    this.kernel = glm.kernel();
    this.weights = weights;
    likelihood = glm.family().likelihood(rows, kernel);
    gradientAtMode = gradient(new double[glm.dimension()]);
  }

  /** Their gradient at a point, less that at the mode. */
  double[] change(double[] z) {
    return Vectors.minus(gradient(z), gradientAtMode);
  }

  GrowthPass growth(double[] z, double[] velocity) {
    return GrowthPass.from(
        z,
        velocity,
        kernel,
        weights,
        pass -> {
          pass.add(rows);
          return pass;
        });
  }

  private double[] gradient(double[] z) {
    double[][] slopes = new double[1][rows.size()];
    kernel.combine(rows.columns(), new double[][] {z}, rows.size(), slopes);
    likelihood.evaluate(slopes[0]);
    double[][] gradient = new double[1][z.length];
    kernel.addProducts(slopes, rows.columns(), rows.size(), gradient);
    return gradient[0];
  }
}
