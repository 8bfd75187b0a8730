package io.driftbound.groups.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What one value of θ stands for.
 *
 * @param logPrior that of θ, with its Jacobian
 * @param logScale the log of sigma or the dispersion, which is 0 if the family has neither
 * @param roots for each grouping factor, the lower triangular L whose L Lᵀ is the covariance of a
 *     level's effects
 * @param values the scales, sds and correlations that are reported
 */
record Scales(double logPrior, double logScale, List<Matrix> roots, double[] values) {
  /** L⁻¹ for one grouping factor. */
  Matrix inverseRoot(int grouping) {
    Matrix root = roots.get(grouping);
    double[][] inverse = new double[root.rows()][root.rows()];
    for (int i = 0; i < inverse.length; i++) {
      inverse[i][i] = 1 / root.get(i, i);
      for (int k = 0; k < i; k++) {
        Vectors.addScaled(inverse[i], -root.get(i, k) / root.get(i, i), inverse[k]);
      }
    }
    return Matrix.copyOf(inverse);
  }

  /** The inverse of one grouping factor's covariance. */
  Matrix precision(int grouping) {
    Matrix inverse = inverseRoot(grouping);
    return inverse.transpose().times(inverse);
  }

  /** Σ log det L over all the levels, which normalises the effects' law. */
  double logVolume(Layout layout) {
    double sum = 0;
    for (int g = 0; g < roots.size(); g++) {
      for (int c = 0; c < roots.get(g).rows(); c++) {
        sum += layout.groupings().get(g).levels() * Math.log(roots.get(g).get(c, c));
      }
    }
    return sum;
  }

  /** The latent vector with each level's effects b replaced by u = L⁻¹ b, which are N(0, I). */
  double[] uncentred(double[] latent, Layout layout) {
    return mapped(latent, layout, this::inverseRoot);
  }

  /** The latent vector with each level's effects multiplied by a matrix for their factor. */
  static double[] mapped(double[] latent, Layout layout, IntFunction<Matrix> matrices) {
    double[] image = latent.clone();
    for (int g = 0; g < layout.groupings().size(); g++) {
      Grouping grouping = layout.groupings().get(g);
      double[][] matrix = matrices.apply(g).toArray();
      int end = grouping.start() + grouping.size();
      for (int first = grouping.start(); first < end; first += matrix.length) {
        for (int c = 0; c < matrix.length; c++) {
          double sum = 0;
          for (int e = 0; e < matrix.length; e++) {
            sum += matrix[c][e] * latent[first + e];
          }
          image[first + c] = sum;
        }
      }
    }
    return image;
  }
}
