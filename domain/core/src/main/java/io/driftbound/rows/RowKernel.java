package io.driftbound.rows;

import io.driftbound.hazard.internal.NormalHazard;
import java.io.Serializable;

/**
 * The port for arithmetic on one block of rows. Every array that runs along the rows has at least
 * {@code rows} entries, and the rest of it is neither used nor changed. The same arguments always
 * give the same bits.
 */
public interface RowKernel extends Serializable {

  /** The name to record in a result's provenance. */
  String name();

  /** Sets out[s][i] = Σⱼ coefficients[s][j] · columns[j][i], for every s of the coefficients. */
  void combine(double[][] columns, double[][] coefficients, int rows, double[][] out);

  /** Adds Σᵢ left[s][i] · right[j][i] to sums[s][j], for every s of the sums and j of the right. */
  void addProducts(double[][] left, double[][] right, int rows, double[][] sums);

  /**
   * The binomial log-likelihood Σ successes · log σ(u) + failures · log σ(−u), at u = offset + t.
   * Each t is replaced by the derivative of its term.
   */
  double binomial(double[] successes, double[] failures, double[] offset, int rows, double[] t);

  /** As {@link #binomial}, for rows of one trial each. The sign is 1 for a success, −1 if not. */
  double bernoulli(double[] sign, double[] offset, int rows, double[] t);

  /**
   * The probit log-likelihood Σ |count| · log Φ(±u), at u = offset + t. A row of successes has a
   * positive count and takes u, and a row of failures a negative count and −u. Each t is replaced
   * by the derivative of its term.
   */
  default double probit(double[] count, double[] offset, int rows, double[] t) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      double against = -Math.signum(count[i]) * (offset[i] + t[i]);
      sum += Math.abs(count[i]) * NormalHazard.logTail(against);
      t[i] = count[i] * NormalHazard.at(against).value();
    }
    return sum;
  }

  /**
   * The Poisson log-likelihood Σ excess · u − scale · (eᵘ − 1 − u), at u = offset + t, which stays
   * accurate for large counts. Each t is replaced by the derivative of its term. The exponent is
   * capped at {@link #LARGEST_EXPONENT}, so that a hopeless point is very unlikely but finite.
   */
  double poisson(double[] excess, double[] scale, double[] offset, int rows, double[] t);

  /** The cap on the exponent in {@link #poisson}. */
  double LARGEST_EXPONENT = 200;
}
