package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import io.driftbound.target.internal.Curvature;

/** The log-likelihood, its gradient and minus its Hessian at one point. */
final class CurvaturePass implements RowPass<RowBlock, CurvaturePass> {
  private static final long serialVersionUID = 1L;

  private final Likelihood likelihood;
  private final double[] point;
  private final double[][] gradient;
  private final Gram precision;
  private double value;

  CurvaturePass(Likelihood likelihood, double[] point) {
    this.likelihood = likelihood;
    this.point = point;
    this.gradient = new double[1][point.length];
    this.precision = new Gram(point.length);
  }

  @Override
  public CurvaturePass fresh() {
    return new CurvaturePass(likelihood, point);
  }

  @Override
  public void add(RowBlock block) {
    Family family = likelihood.family();
    double[] t = likelihood.predict(block, point);
    double[] weights = new double[block.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = block.weight()[i] * family.weight(block.response()[i], block.offset()[i] + t[i]);
    }
    precision.add(likelihood.kernel(), block.columns(), weights);
    value += likelihood.on(block).evaluate(t);
    likelihood.kernel().addProducts(new double[][] {t}, block.columns(), block.size(), gradient);
  }

  @Override
  public void merge(CurvaturePass later) {
    value += later.value;
    Vectors.add(gradient, later.gradient);
    precision.add(1, later.precision);
  }

  Curvature sums() {
    return new Curvature(value, gradient[0], precision.matrix());
  }
}
