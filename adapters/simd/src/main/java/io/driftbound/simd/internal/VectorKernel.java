package io.driftbound.simd.internal;

import io.driftbound.rows.RowKernel;
import java.util.Objects;

/**
 * The kernel that the launcher uses. The launcher turns off the bounds check on each vector access,
 * so every array's length is checked here, once a call.
 */
public final class VectorKernel implements RowKernel {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "simd";
  }

  @Override
  public void combine(double[][] columns, double[][] coefficients, int rows, double[][] out) {
    requireRows(rows, columns);
    requireRows(rows, out);
    Combinations.combine(columns, coefficients, rows, out);
  }

  @Override
  public void addProducts(double[][] left, double[][] right, int rows, double[][] sums) {
    requireRows(rows, left);
    requireRows(rows, right);
    Products.add(left, right, rows, sums);
  }

  @Override
  public double binomial(
      double[] successes, double[] failures, double[] offset, int rows, double[] t) {
    requireRows(rows, successes, failures, offset, t);
    return Links.binomial(successes, failures, offset, rows, t);
  }

  @Override
  public double bernoulli(double[] sign, double[] offset, int rows, double[] t) {
    requireRows(rows, sign, offset, t);
    return Links.bernoulli(sign, offset, rows, t);
  }

  @Override
  public double probit(double[] count, double[] offset, int rows, double[] t) {
    requireRows(rows, count, offset, t);
    return Links.probit(count, offset, rows, t);
  }

  @Override
  public double poisson(double[] excess, double[] scale, double[] offset, int rows, double[] t) {
    requireRows(rows, excess, scale, offset, t);
    return Links.poisson(excess, scale, offset, rows, t);
  }

  private static void requireRows(int rows, double[]... arrays) {
    for (double[] array : arrays) {
      Objects.checkFromToIndex(0, rows, array.length);
    }
  }
}
