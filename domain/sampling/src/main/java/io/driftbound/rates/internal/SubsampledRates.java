package io.driftbound.rates.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.pdmp.SwitchingRates;
import io.driftbound.random.RandomStream;
import io.driftbound.rows.RandomRows;
import io.driftbound.rows.RowBlock;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Rates from one row at a time. With g the gradient at z = 0 and P the prior's precision,
 *
 * <pre>∂ᵢ log π(z) = (g − Pz)ᵢ + Σⱼ aⱼᵢ (φⱼ′(ηⱼ + aⱼ·z) − φⱼ′(ηⱼ)).</pre>
 *
 * <p>Term j is at most cⱼᵢ‖z‖ in size, where cⱼᵢ = |aⱼᵢ| ‖aⱼ‖ times the row's greatest weight. It
 * is drawn with probability cⱼᵢ/Cᵢ, so the estimate of the sum is at most Cᵢ‖z‖, and Cᵢ does not
 * grow with the number of rows.
 *
 * <p>A weight with no bound is at most its value at the mode times exp(L ‖aⱼ‖ ‖z‖), for its log
 * slope L. Then the same holds over a short horizon, with that factor for the longest row. Rows
 * that would make the factor large are {@link VolatileRows}, and are left out of the draw.
 */
final class SubsampledRates implements SwitchingRates {
  private static final int ROWS_AT_ONCE = 4096;

  /** Allows for rounding in the difference of two slopes very near the mode. */
  private static final double ROUNDING = 1e-6;

  private final RandomRows rows;
  private final Family family;
  private final WeightCeiling weights;
  private final double[] gradient;
  private final Matrix precision;

  /** The greatest L ‖aⱼ‖ of the rows that are drawn. */
  private final double steepest;

  private final Optional<VolatileRows> others;

  /** For each coordinate i, the running sum of cⱼᵢ over the rows. */
  private final double[][] cumulative;

  SubsampledRates(WhitenedGlm posterior) {
    Glm glm = posterior.glm();
    rows = RandomRows.of(glm.rows(), "The subsampled zig-zag");
    family = glm.family();
    weights = WeightCeiling.of(family);
    gradient = posterior.expansion().gradient();
    precision = glm.prior().precision();
    int count = Math.toIntExact(rows.count());
    cumulative = new double[glm.dimension()][count + 1];
    // Beyond this L ‖aⱼ‖, a row's weight can grow e-fold within the bulk of the posterior.
    double calm = 1 / (Math.sqrt(glm.dimension()) + 2);
    double[] steepness = new double[count];
    for (int from = 0; from < count; from += ROWS_AT_ONCE) {
      RowBlock block =
          rows.select(LongStream.range(from, Math.min(count, from + ROWS_AT_ONCE)).toArray());
      System.arraycopy(
          Vectors.scaled(weights.growth(), block.rowNorms()), 0, steepness, from, block.size());
      double[] sizes = sizes(block);
      for (int i = 0; i < cumulative.length; i++) {
        for (int j = 0; j < sizes.length; j++) {
          cumulative[i][from + j + 1] =
              cumulative[i][from + j]
                  + (steepness[from + j] > calm ? 0 : sizes[j] * Math.abs(block.columns()[i][j]));
        }
      }
    }
    steepest = Arrays.stream(steepness).filter(value -> value <= calm).max().orElse(0);
    long[] rest = LongStream.range(0, count).filter(j -> steepness[(int) j] > calm).toArray();
    others =
        weights.isGlobal()
            ? Optional.empty()
            : Optional.of(new VolatileRows(rows.select(rest), glm, weights));
  }

  @Override
  public Local at(double[] z) {
    double[] known = Vectors.minus(gradient, precision.times(z));
    others.ifPresent(exact -> Vectors.addScaled(known, 1, exact.change(z)));
    return new Local() {
      @Override
      public double rate(int i, double[] velocity, RandomStream random) {
        return Math.max(0, -velocity[i] * (known[i] + estimate(i, z, random)));
      }

      @Override
      public Ceiling ceiling(double[] velocity) {
        Optional<GrowthPass> growth = others.map(exact -> exact.growth(z, velocity));
        double horizon = growth.map(GrowthPass::horizon).orElse(Double.POSITIVE_INFINITY);
        double reach = Vectors.norm(z) + ROUNDING;
        double speed = Math.sqrt(z.length);
        double factor = steepest == 0 ? 1 : Math.exp(steepest * (reach + speed * horizon));
        double[] pull = precision.times(velocity);
        return new Ceiling(
            Vectors.of(z.length, i -> -velocity[i] * known[i] + factor * total(i) * reach),
            Vectors.of(
                z.length,
                i ->
                    velocity[i] * pull[i]
                        + factor * total(i) * speed
                        + (growth.isPresent() ? growth.get().slope(i) : 0)),
            horizon);
      }
    };
  }

  private double estimate(int i, double[] z, RandomStream random) {
    if (total(i) == 0) {
      return 0;
    }
    RowBlock row = rows.select(rowReaching(cumulative[i], total(i) * random.uniform()));
    double y = row.response()[0];
    double eta = row.offset()[0];
    double t = Vectors.dot(z, Vectors.of(z.length, k -> row.columns()[k][0]));
    double change = row.weight()[0] * (family.slope(y, eta + t) - family.slope(y, eta));
    return total(i) * Math.signum(row.columns()[i][0]) * change / sizes(row)[0];
  }

  /** The first row whose running sum reaches the mark, which is never one with no share. */
  private static int rowReaching(double[] sums, double mark) {
    int low = 0;
    int high = sums.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (sums[middle] < mark) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double[] sizes(RowBlock block) {
    double[] sizes = block.rowNorms();
    Vectors.multiplyInto(sizes, weights.on(block), sizes);
    return sizes;
  }

  private double total(int i) {
    return cumulative[i][cumulative[i].length - 1];
  }
}
