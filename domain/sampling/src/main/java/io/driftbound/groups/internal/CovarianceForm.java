package io.driftbound.groups.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.PriorLaw;
import java.util.Arrays;
import java.util.Optional;

/**
 * One way to write a term's covariance in unconstrained coordinates. For p columns, p of them give
 * the sds, and the rest are the inverse tanh of the canonical partial correlations, row by row.
 *
 * @param shared whether the sds are u τ √(p w), with w on the simplex. Their coordinates are then
 *     log τ and the logs of w's ratios to its last entry, and otherwise their own logs.
 * @param asCoded whether, from the third row on, the entries left of the Cholesky factor's diagonal
 *     are scaled by the last row's sd, as in rstanarm's code
 */
record CovarianceForm(int p, boolean shared, boolean asCoded) {
  /** An sd under e to this power is 0 for every purpose, and its inverse square is still finite. */
  private static final double LEAST_LOG_SD = -150;

  /** The number of coordinates. */
  int size() {
    return p * (p + 1) / 2;
  }

  private double[] logShares(double[] point) {
    double[] logs = Vectors.of(p, c -> c + 1 < p ? point[c + 1] : 0);
    double top = Vectors.max(logs);
    double total = top + Math.log(Vectors.sum(Vectors.of(p, c -> Math.exp(logs[c] - top))));
    return Vectors.of(p, c -> logs[c] - total);
  }

  private double[] logSds(double[] point, double logUnit) {
    if (!shared) {
      return Arrays.copyOf(point, p);
    }
    double[] logShares = logShares(point);
    return Vectors.of(p, c -> logUnit + point[0] + (Math.log(p) + logShares[c]) / 2);
  }

  private boolean borrows(int row) {
    return asCoded && row > 1;
  }

  /** The covariance's Cholesky factor, where u has the given logarithm. */
  double[][] root(double[] point, double logUnit) {
    double[] logSds = logSds(point, logUnit);
    double[] sds = Vectors.of(p, c -> Math.exp(Math.max(LEAST_LOG_SD, logSds[c])));
    double[][] root = new double[p][p];
    int next = p;
    for (int i = 0; i < p; i++) {
      double left = 1;
      for (int j = 0; j < i; j++, next++) {
        root[i][j] = left * Math.tanh(point[next]) * sds[borrows(i) ? i - 1 : i];
        left /= Math.cosh(point[next]);
      }
      root[i][i] = left * sds[i];
    }
    return root;
  }

  /** The coordinates of a Cholesky factor. They are NaN if this form cannot give it. */
  double[] point(double[][] root, double logUnit) {
    double[] point = new double[size()];
    double[] sds = new double[p];
    for (int i = 0; i < p; i++) {
      double rest = root[i][i];
      sds[i] = Vectors.norm(root[i]);
      if (borrows(i)) {
        rest = Math.sqrt(sds[i - 1] * sds[i - 1] - Vectors.dot(root[i], 0, root[i], 0, i));
        sds[i] = root[i][i] * sds[i - 1] / rest;
      }
      for (int j = i - 1; j >= 0; j--) {
        double longer = Math.hypot(rest, root[i][j]);
        point[p + i * (i - 1) / 2 + j] =
            Math.copySign(Math.log((Math.abs(root[i][j]) + longer) / rest), root[i][j]);
        rest = longer;
      }
    }
    for (int c = 0; c < p; c++) {
      if (!shared) {
        point[c] = Math.log(sds[c]);
      } else if (c == 0) {
        point[c] = Math.log(Vectors.norm(sds) / Math.sqrt(p)) - logUnit;
      } else {
        point[c] = 2 * Math.log(sds[c - 1] / sds[p - 1]);
      }
    }
    return point;
  }

  /**
   * The coordinates' log prior. Either each sd has a law, or τ is exponential and w is uniform. The
   * correlation matrix is uniform, so the partial correlation ρ in column j has the density (1 −
   * ρ²)^((p − 2 − j)/2), and they are independent (Lewandowski, Kurowicka and Joe, 2009).
   */
  double logPrior(double[] point, Optional<PriorLaw> ofEachSd) {
    double logPrior =
        ofEachSd
            .map(law -> Vectors.sum(Vectors.of(p, c -> law.logDensityOfLog(point[c]))))
            .orElseGet(() -> point[0] - Math.exp(point[0]) + Vectors.sum(logShares(point)));
    int next = p;
    for (int i = 1; i < p; i++) {
      for (int j = 0; j < i; j++) {
        logPrior -= (p - j) * Math.log(Math.cosh(point[next++]));
      }
    }
    return logPrior;
  }

  /** The log of the Jacobian from the coordinates to the covariance, less p log 2. */
  double logVolume(double[] point, double logUnit) {
    double[] logSds = logSds(point, logUnit);
    double sum = shared ? (1 - p) * Math.log(2) : 0;
    int next = p;
    for (int i = 0; i < p; i++) {
      double logLeft = 0;
      for (int j = 0; j < i; j++) {
        double logCosh = Math.log(Math.cosh(point[next++]));
        sum += logSds[borrows(i) ? i - 1 : i] + logLeft - 2 * logCosh;
        logLeft -= logCosh;
      }
      sum += logSds[i] + (borrows(i) ? logLeft : -logLeft) + (p - i) * (logSds[i] + logLeft);
    }
    return sum;
  }
}
