package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.rows.RowPass;
import io.driftbound.target.Target;
import java.util.Arrays;

/** The log-likelihood and its gradient at many points, while each block is in cache. */
public final class GradientPass implements RowPass<RowBlock, GradientPass> {
  private static final long serialVersionUID = 1L;

  /** The points taken together: their linear predictors must fit in the first-level cache. */
  private static final int TILE = 4;

  private final Likelihood likelihood;
  private final double[][] points;
  private final double[] values;
  private final double[][] gradients;

  /** A pass that has seen no rows. */
  public GradientPass(Likelihood likelihood, double[][] points) {
    this.likelihood = likelihood;
    this.points = points;
    this.values = new double[points.length];
    this.gradients = new double[points.length][points.length == 0 ? 0 : points[0].length];
  }

  @Override
  public GradientPass fresh() {
    return new GradientPass(likelihood, points);
  }

  @Override
  public void add(RowBlock block) {
    RowKernel kernel = likelihood.kernel();
    Family.BlockLikelihood terms = likelihood.on(block);
    double[][] t = new double[Math.min(TILE, points.length)][block.size()];
    for (int from = 0; from < points.length; from += TILE) {
      int to = Math.min(points.length, from + TILE);
      kernel.combine(block.columns(), Arrays.copyOfRange(points, from, to), block.size(), t);
      for (int s = from; s < to; s++) {
        values[s] += terms.evaluate(t[s - from]);
      }
      kernel.addProducts(t, block.columns(), block.size(), Arrays.copyOfRange(gradients, from, to));
    }
  }

  @Override
  public void merge(GradientPass later) {
    Vectors.add(values, later.values);
    Vectors.add(gradients, later.gradients);
  }

  /** The sums so far, not copied. */
  public Target.Evaluation sums() {
    return new Target.Evaluation(values, gradients);
  }
}
