package io.driftbound.stein;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.target.Target;
import java.util.Arrays;

/**
 * The Stein discrepancy of a sample, with the inverse multiquadric kernel k(x, y) = (c² + ‖x −
 * y‖²)^β. It is the root of the mean over all pairs of
 *
 * <pre>k₀ = b(x)·b(y) k + b(x)·∇ᵧk + b(y)·∇ₓk + ∇ₓ·∇ᵧk,    b = ∇log π.</pre>
 *
 * <p>It is no bound on a Wasserstein distance, and it barely sees the weights of distant modes. The
 * work grows as the square of the sample's size.
 *
 * @param scale c
 * @param exponent β, between −1 and 0
 */
public record KernelDiscrepancy(double scale, double exponent) {
  /** The usual choice, c = 1 and β = −½, which suits whitened coordinates. */
  public static final KernelDiscrepancy STANDARD = new KernelDiscrepancy(1, -0.5);

  /** Refuses constants for which the discrepancy may miss non-convergence. */
  public KernelDiscrepancy {
    Require.positive("The kernel's scale", scale);
    Require.that(
        exponent > -1 && exponent < 0, "The kernel's exponent", "between -1 and 0", exponent);
  }

  /** The discrepancy of equally weighted points from a target. */
  public double of(Target target, double[][] points) {
    requireRows(points, target.dimension());
    return of(points, target.evaluate(points).gradients());
  }

  /** The discrepancy of equally weighted points, given the gradient of log π at each. */
  public double of(double[][] points, double[][] gradients) {
    int count = points.length;
    Require.positive("The number of points", count);
    Require.that(
        gradients.length == count, "The number of gradients", "that of points", gradients.length);
    requireRows(points, points[0].length);
    requireRows(gradients, points[0].length);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += steinKernel(points[i], gradients[i], points[i], gradients[i]);
      for (int j = 0; j < i; j++) {
        sum += 2 * steinKernel(points[i], gradients[i], points[j], gradients[j]);
      }
    }
    return Math.sqrt(Math.max(0, sum)) / count;
  }

  private double steinKernel(double[] x, double[] bx, double[] y, double[] by) {
    double square = 0;
    double cross = 0;
    double product = 0;
    for (int j = 0; j < x.length; j++) {
      double gap = x[j] - y[j];
      square += gap * gap;
      cross += gap * (bx[j] - by[j]);
      product += bx[j] * by[j];
    }
    double base = scale * scale + square;
    double kernel = exponent == -0.5 ? 1 / Math.sqrt(base) : Math.pow(base, exponent);
    double derivatives = cross + x.length + 2 * (exponent - 1) * square / base;
    return kernel * (product - 2 * exponent * derivatives / base);
  }

  private static void requireRows(double[][] rows, int dimension) {
    for (double[] row : rows) {
      if (row.length != dimension || !Arrays.stream(row).allMatch(Double::isFinite)) {
        throw new InputException(
            "Every point and gradient must have " + dimension + " finite coordinates.");
      }
    }
  }
}
