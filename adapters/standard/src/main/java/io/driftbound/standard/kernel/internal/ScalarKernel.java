package io.driftbound.standard.kernel.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.rows.RowKernel;
import java.util.Arrays;

/** {@code kernel = scalar}: the plainest statement of each operation, which runs on any JVM. */
public final class ScalarKernel implements RowKernel {
  private static final long serialVersionUID = 1L;

  /** Registers the kernel. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<RowKernel> {
    /** Called by the service loader. */
    public Registration() {
      super(RowKernel.class, "scalar");
    }

    @Override
    public RowKernel create(Settings settings) {
      return new ScalarKernel();
    }
  }

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void combine(double[][] columns, double[][] coefficients, int rows, double[][] out) {
    for (int s = 0; s < coefficients.length; s++) {
      double[] sums = out[s];
      Arrays.fill(sums, 0, rows, 0);
      for (int j = 0; j < columns.length; j++) {
        double[] column = columns[j];
        double coefficient = coefficients[s][j];
        for (int i = 0; i < rows; i++) {
          sums[i] += coefficient * column[i];
        }
      }
    }
  }

  @Override
  public void addProducts(double[][] left, double[][] right, int rows, double[][] sums) {
    for (int s = 0; s < sums.length; s++) {
      for (int j = 0; j < right.length; j++) {
        sums[s][j] += dot(left[s], right[j], rows);
      }
    }
  }

  /** Two running sums, so that each addition need not wait for the last. */
  private static double dot(double[] a, double[] b, int rows) {
    double even = rows % 2 == 1 ? a[rows - 1] * b[rows - 1] : 0;
    double odd = 0;
    for (int i = 1; i < rows; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd;
  }

  @Override
  public double binomial(
      double[] successes, double[] failures, double[] offset, int rows, double[] t) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += binomialRow(successes[i], failures[i], offset[i] + t[i], t, i);
    }
    return sum;
  }

  @Override
  public double bernoulli(double[] sign, double[] offset, int rows, double[] t) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += binomialRow((1 + sign[i]) / 2, (1 - sign[i]) / 2, offset[i] + t[i], t, i);
    }
    return sum;
  }

  private static double binomialRow(
      double successes, double failures, double u, double[] slopes, int row) {
    double small = Math.exp(-Math.abs(u));
    slopes[row] =
        (u < 0 ? successes - failures * small : successes * small - failures) / (1 + small);
    return (u < 0 ? successes * u : -failures * u) - (successes + failures) * Math.log1p(small);
  }

  @Override
  public double poisson(double[] excess, double[] scale, double[] offset, int rows, double[] t) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      double u = Math.min(offset[i] + t[i], LARGEST_EXPONENT);
      double growth = Math.expm1(u);
      sum += excess[i] * u - scale[i] * (growth - u);
      t[i] = u < -1 ? excess[i] + scale[i] - scale[i] * Math.exp(u) : excess[i] - scale[i] * growth;
    }
    return sum;
  }
}
