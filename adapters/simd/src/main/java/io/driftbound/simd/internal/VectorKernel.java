package io.driftbound.simd.internal;

import io.driftbound.rows.RowKernel;

/** The kernel that the launcher uses. */
public final class VectorKernel implements RowKernel {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public void combine(double[][] columns, double[][] coefficients, int rows, double[][] out) {
    Combinations.combine(columns, coefficients, rows, out);
  }

  @Override
  public void addProducts(double[][] left, double[][] right, int rows, double[][] sums) {
    Products.add(left, right, rows, sums);
  }

  @Override
  public double binomial(
      double[] successes, double[] failures, double[] offset, int rows, double[] t) {
    return Links.binomial(successes, failures, offset, rows, t);
  }

  @Override
  public double bernoulli(double[] sign, double[] offset, int rows, double[] t) {
    return Links.bernoulli(sign, offset, rows, t);
  }

  @Override
  public double poisson(double[] excess, double[] scale, double[] offset, int rows, double[] t) {
    return Links.poisson(excess, scale, offset, rows, t);
  }
}
