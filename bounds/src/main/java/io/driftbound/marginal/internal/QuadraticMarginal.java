package io.driftbound.marginal.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The law of mean + Σ (bⱼξⱼ + λⱼ(ξⱼ² − 1)) for independent standard normal ξ, by inverting its
 * characteristic function. Quantiles are good to 10⁻⁴ sd while the λ are small beside the b, and to
 * a few hundredths where the law has a hard edge. They are no part of any bound.
 */
public final class QuadraticMarginal implements MarginalLaw {
  /**
   * The table runs so many sds each way, and the law is taken to have no mass beyond twice that.
   */
  private static final double REACH = 12;

  private static final int CELLS = 2400;
  private static final int MOST_FREQUENCIES = 400;
  private static final double NEGLIGIBLE = 1e-10;

  private final Spread spread;
  private final double[] heights = new double[CELLS + 1];

  /** The law with these b and λ. */
  public QuadraticMarginal(double mean, double[] linear, double[] quadratic) {
    double sd = Math.sqrt(Vectors.dot(linear, linear) + 2 * Vectors.dot(quadratic, quadratic));
    this.spread = new Spread(mean, sd);
    Arrays.fill(heights, 0.5);
    double size = 1;
    for (int k = 0; k < MOST_FREQUENCIES && size > NEGLIGIBLE; k++) {
      double t = (k + 0.5) * Math.PI / (2 * REACH);
      double logSize = 0;
      double phase = 0;
      for (int j = 0; j < linear.length; j++) {
        double turn = 2 * quadratic[j] * t / sd;
        double decay = Math.pow(linear[j] * t / sd, 2) / (2 * (1 + turn * turn));
        logSize -= Math.log1p(turn * turn) / 4 + decay;
        phase += (Math.atan(turn) - turn) / 2 - decay * turn;
      }
      size = Math.exp(logSize);
      addWave(size / (Math.PI * (k + 0.5)), t, phase);
    }
    for (int n = 1; n <= CELLS; n++) {
      heights[n] = Math.max(heights[n], heights[n - 1]);
    }
  }

  /** Adds one term of Gil-Pelaez's integral, amplitude · sin(tx − phase), by rotating it along. */
  private void addWave(double amplitude, double t, double phase) {
    double stepSine = Math.sin(2 * REACH * t / CELLS);
    double stepCosine = Math.cos(2 * REACH * t / CELLS);
    double sine = amplitude * Math.sin(-REACH * t - phase);
    double cosine = amplitude * Math.cos(-REACH * t - phase);
    for (int n = 0; n <= CELLS; n++) {
      heights[n] += sine;
      double next = sine * stepCosine + cosine * stepSine;
      cosine = cosine * stepCosine - sine * stepSine;
      sine = next;
    }
  }

  @Override
  public double quantile(double mass) {

    int found = Arrays.binarySearch(heights, mass);
    int cell = Math.max(1, Math.min(CELLS, found >= 0 ? found : -found - 1));
    double rise = heights[cell] - heights[cell - 1];
    double share = rise > 0 ? Math.max(0, Math.min(1, (mass - heights[cell - 1]) / rise)) : 0;
    return spread.mean() + spread.sd() * REACH * (2 * (cell - 1 + share) / CELLS - 1);
  }

  @Override
  public Optional<Spread> spread() {
    return Optional.of(spread);
  }
}
