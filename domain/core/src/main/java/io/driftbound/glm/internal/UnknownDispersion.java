package io.driftbound.glm.internal;

import io.driftbound.glm.Family;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import java.util.Map;
import java.util.function.DoubleFunction;

/** The log-likelihood y log σ(u) + K log σ(−u) + log Γ(K + y) − log Γ(K), at u = η − log K. */
public record UnknownDispersion() implements UnknownScale {
  /** From here on Stirling's series is good to 1e-11. */
  private static final double LARGE = 15;

  /** Past this log K the likelihood is Poisson's, and rounding would swamp what is left of K. */
  private static final double POISSON = 20;

  @Override
  public String scaleName() {
    return "dispersion";
  }

  @Override
  public Family at(double scale) {
    return new NegativeBinomial(Math.min(scale, Math.exp(POISSON)));
  }

  @Override
  public RowsPart on(RowBlock block, RowKernel kernel) {
    int rows = block.size();
    double[] none = new double[rows];
    double[] counts = new double[rows];
    Vectors.multiplyInto(block.weight(), block.response(), counts);
    return (t, logScale) -> {
      double logK = Math.min(logScale, POISSON);
      double k = Math.exp(logK);
      for (int i = 0; i < rows; i++) {
        t[i] -= logK;
      }
      double[] other = t.clone();
      double successes = kernel.binomial(counts, none, block.offset(), rows, t);
      double failures = k * kernel.binomial(none, block.weight(), block.offset(), rows, other);
      Vectors.addScaled(t, k, other);
      return new Part(successes + failures, logScale > POISSON ? 0 : failures - Vectors.sum(t));
    };
  }

  @Override
  public DoubleFunction<Part> normaliser(Blocks<RowBlock> rows) {
    Map<Double, Double> tally = TallyPass.ofResponses(rows);
    return logScale -> {
      double k = Math.exp(Math.min(logScale, POISSON));
      double value = 0;
      double slope = 0;
      for (Map.Entry<Double, Double> count : tally.entrySet()) {
        Part rising = logRising(k, count.getKey());
        value += count.getValue() * rising.value();
        slope += count.getValue() * rising.slope();
      }
      return new Part(value, logScale > POISSON ? 0 : slope);
    };
  }

  /** log Γ(k + y) − log Γ(k) for a count y, with no cancellation however large k is. */
  static Part logRising(double k, double y) {
    double value = 0;
    double slope = 0;
    int taken = 0;
    for (; taken < y && k + taken < LARGE; taken++) {
      value += Math.log(k + taken);
      slope += k / (k + taken);
    }
    if (taken >= y) {
      return new Part(value, slope);
    }
    double from = k + taken;
    double to = k + y;
    double growth = Math.log1p((y - taken) / from);
    return new Part(
        value
            + (from - 0.5) * growth
            + (y - taken) * (Math.log(to) - 1)
            + stirling(to)
            - stirling(from),
        slope
            + k
                * (growth
                    + (y - taken) / (2 * from * to)
                    + stirlingSlope(to)
                    - stirlingSlope(from)));
  }

  private static double stirling(double x) {
    double inverseSquare = 1 / (x * x);
    return (1.0 / 12 - inverseSquare * (1.0 / 360 - inverseSquare / 1260)) / x;
  }

  private static double stirlingSlope(double x) {
    double inverseSquare = 1 / (x * x);
    return -inverseSquare * (1.0 / 12 - inverseSquare * (1.0 / 120 - inverseSquare / 252));
  }
}
