package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Gaussian posterior of a linear model's coefficients, given its scales.
 *
 * @param root the Cholesky factor of [X y]ᵀ V⁻¹ [X y] with the prior's precisions added to X's part
 * @param logEvidence log p(y | scales), up to a constant
 */
record Coefficients(double[][] root, double logEvidence) {
  /**
   * Under independent normal priors about 0.
   *
   * @param products the lower triangle of [X y]ᵀ V⁻¹ [X y], which is overwritten
   * @param logDeterminant that of V, the response's covariance given the coefficients
   */
  static Coefficients of(double[][] products, double logDeterminant, double[] priorSds) {
    int p = priorSds.length;
    double log = -logDeterminant / 2;
    for (int i = 0; i <= p; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = products[i][j];
        for (int k = 0; k < j; k++) {
          rest -= products[i][k] * products[j][k];
        }
        if (j < i) {
          products[i][j] = rest / products[j][j];
        } else if (i < p) {
          // Rounding can leave a pivot under 0 at scales far from any mass.
          products[i][i] = Math.sqrt(Math.max(0, rest) + 1 / (priorSds[i] * priorSds[i]));
          log -= Math.log(products[i][i] * priorSds[i]);
        } else {
          log -= Math.abs(rest) / 2;
        }
      }
    }
    return new Coefficients(products, log);
  }

  private int count() {
    return root.length - 1;
  }

  /** L⁻ᵀ v, in place. */
  private double[] solve(double[] v) {
    for (int i = count() - 1; i >= 0; i--) {
      v[i] /= root[i][i];
      for (int k = 0; k < i; k++) {
        v[k] -= root[i][k] * v[i];
      }
    }
    return v;
  }

  double[] draw(Dice dice) {
    double[] scores = new double[count()];
    Arrays.setAll(scores, j -> root[count()][j] + dice.normal());
    return solve(scores);
  }

  List<NormalLaw> marginals() {
    double[] means = solve(Arrays.copyOf(root[count()], count()));
    double[] variances = new double[count()];
    for (int k = 0; k < count(); k++) {
      double[] column = new double[count()];
      column[k] = 1;
      solve(column);
      for (int j = 0; j <= k; j++) {
        variances[j] += column[j] * column[j];
      }
    }
    List<NormalLaw> laws = new ArrayList<>();
    for (int j = 0; j < count(); j++) {
      laws.add(new NormalLaw(means[j], Math.sqrt(variances[j])));
    }
    return laws;
  }
}
