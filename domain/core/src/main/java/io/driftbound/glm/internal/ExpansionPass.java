package io.driftbound.glm.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import io.driftbound.target.internal.Curvature;
import java.util.Optional;

/**
 * A whitened log-likelihood's gradient and Hessian at the origin, its shift, and its rows' reach.
 */
final class ExpansionPass implements RowPass<RowBlock, ExpansionPass> {
  private static final long serialVersionUID = 1L;

  private final Likelihood likelihood;
  private final CurvaturePass curvature;
  private final double[][] shift;
  private double greatestReach;

  ExpansionPass(Likelihood likelihood, int dimension) {
    this.likelihood = likelihood;
    this.curvature = new CurvaturePass(likelihood, new double[dimension]);
    this.shift = new double[1][dimension];
  }

  @Override
  public ExpansionPass fresh() {
    return new ExpansionPass(likelihood, shift[0].length);
  }

  @Override
  public void add(RowBlock block) {
    curvature.add(block);
    double[] reach = block.rowNorms();
    double[] weights = likelihood.thirdDerivatives(block);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= reach[i] * reach[i] / 2;
      if (reach[i] > greatestReach && block.weight()[i] > 0) {
        greatestReach = reach[i];
      }
    }
    likelihood.kernel().addProducts(new double[][] {weights}, block.columns(), block.size(), shift);
  }

  @Override
  public void merge(ExpansionPass later) {
    curvature.merge(later.curvature);
    Vectors.add(shift, later.shift);
    greatestReach = Math.max(greatestReach, later.greatestReach);
  }

  Expansion expansion(GaussianPrior prior, Optional<SkewTensor> skew) {
    Curvature data = curvature.sums();
    return new Expansion(
        Vectors.plus(data.gradient(), prior.gradient(new double[shift[0].length])),
        data.precision().plus(prior.precision()),
        shift[0],
        skew,
        greatestReach);
  }
}
