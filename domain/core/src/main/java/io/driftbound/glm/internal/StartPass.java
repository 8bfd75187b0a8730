package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.Optional;

/**
 * The log-likelihood with each row expanded about its family's starting value, as a quadratic in
 * the coefficients. Its maximum is near the mode even when counts or offsets are huge.
 */
final class StartPass implements RowPass<RowBlock, StartPass> {
  private static final long serialVersionUID = 1L;

  private final Likelihood likelihood;
  private final double[][] gradient;
  private final Gram precision;
  private final Gram design;
  private final boolean withDesign;

  StartPass(Likelihood likelihood, int dimension, boolean withDesign) {
    this.likelihood = likelihood;
    this.withDesign = withDesign;
    this.gradient = new double[1][dimension];
    this.precision = new Gram(dimension);
    this.design = new Gram(withDesign ? dimension : 0);
  }

  @Override
  public StartPass fresh() {
    return new StartPass(likelihood, gradient[0].length, withDesign);
  }

  @Override
  public void add(RowBlock block) {
    Family family = likelihood.family();
    double[] weights = new double[block.size()];
    double[] slopes = new double[block.size()];
    for (int i = 0; i < weights.length; i++) {
      double y = block.response()[i];
      double eta = family.start(y);
      weights[i] = block.weight()[i] * family.weight(y, eta);
      slopes[i] = block.weight()[i] * family.slope(y, eta) + weights[i] * (eta - block.offset()[i]);
    }
    precision.add(likelihood.kernel(), block.columns(), weights);
    likelihood
        .kernel()
        .addProducts(new double[][] {slopes}, block.columns(), block.size(), gradient);
    if (withDesign) {
      design.add(
          likelihood.kernel(),
          block.columns(),
          Vectors.of(block.size(), i -> Math.signum(block.weight()[i])));
    }
  }

  @Override
  public void merge(StartPass later) {
    Vectors.add(gradient, later.gradient);
    precision.add(1, later.precision);
    design.add(1, later.design);
  }

  /** The Gaussian that the quadratic and the prior make together, if they have a maximum. */
  Optional<AffineMap> guess(GaussianPrior prior, LinearAlgebra algebra) {
    double[] slope = Vectors.plus(gradient[0], prior.gradient(new double[gradient[0].length]));
    return algebra
        .whitening(precision.matrix().plus(prior.precision()))
        .map(axes -> new AffineMap(axes.times(axes.transposeTimes(slope)), axes));
  }

  /** XᵀX over the rows that have any weight, if it was asked for. */
  Matrix design() {
    return design.matrix();
  }
}
