package io.driftbound.glm.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.rows.RowPass;
import io.driftbound.target.Target;
import java.util.Arrays;

/** The rows' part of the log-likelihood and its gradient, at many coefficients and scales. */
final class ScaleGradientPass implements RowPass<RowBlock, ScaleGradientPass> {
  private static final long serialVersionUID = 1L;

  /** The points taken together: their linear predictors must fit in the first-level cache. */
  private static final int TILE = 4;

  private final UnknownScale family;
  private final RowKernel kernel;
  private final double[][] points;
  private final double[] logScales;
  private final double[] values;
  private final double[] scaleSlopes;
  private final double[][] gradients;

  ScaleGradientPass(UnknownScale family, RowKernel kernel, double[][] points, double[] logScales) {
    this.family = family;
    this.kernel = kernel;
    this.points = points;
    this.logScales = logScales;
    this.values = new double[points.length];
    this.scaleSlopes = new double[points.length];
    this.gradients = new double[points.length][points[0].length];
  }

  @Override
  public ScaleGradientPass fresh() {
    return new ScaleGradientPass(family, kernel, points, logScales);
  }

  @Override
  public void add(RowBlock block) {
    UnknownScale.RowsPart rows = family.on(block, kernel);
    double[][] t = new double[Math.min(TILE, points.length)][block.size()];
    for (int from = 0; from < points.length; from += TILE) {
      int to = Math.min(points.length, from + TILE);
      kernel.combine(block.columns(), Arrays.copyOfRange(points, from, to), block.size(), t);
      for (int s = from; s < to; s++) {
        UnknownScale.Part part = rows.evaluate(t[s - from], logScales[s]);
        values[s] += part.value();
        scaleSlopes[s] += part.slope();
      }
      kernel.addProducts(t, block.columns(), block.size(), Arrays.copyOfRange(gradients, from, to));
    }
  }

  @Override
  public void merge(ScaleGradientPass later) {
    Vectors.add(values, later.values);
    Vectors.add(scaleSlopes, later.scaleSlopes);
    Vectors.add(gradients, later.gradients);
  }

  /** The sums so far. Each gradient ends with the slope in the log of the scale. */
  Target.Evaluation sums() {
    double[][] whole = new double[points.length][];
    Arrays.setAll(whole, s -> Vectors.joined(gradients[s], scaleSlopes[s]));
    return new Target.Evaluation(values, whole);
  }
}
