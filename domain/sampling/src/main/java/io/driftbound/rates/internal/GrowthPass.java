package io.driftbound.rates.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.rows.RowPass;
import java.util.function.UnaryOperator;

/**
 * How fast some rows can raise each rate over a short horizon. Along z + tθ, row j adds wⱼ(t) θᵢaⱼᵢ
 * (aⱼ·θ) to the slope of −θᵢ ∂ᵢ log π. That is at most its positive part, with the greatest weight
 * that the row has on the way.
 */
final class GrowthPass implements RowPass<RowBlock, GrowthPass> {
  private static final long serialVersionUID = 1L;

  /** A horizon is shortened while slopes would propose more than half this many events in it. */
  private static final double CROWDED = 64;

  private final RowKernel kernel;
  private final WeightCeiling weights;
  private final double[] z;
  private final double[] velocity;
  private final double horizon;
  private final double[] slopes;

  private GrowthPass(
      RowKernel kernel, WeightCeiling weights, double[] z, double[] velocity, double horizon) {
    this.kernel = kernel;
    this.weights = weights;
    this.z = z;
    this.velocity = velocity;
    this.horizon = horizon;
    slopes = new double[z.length];
  }

  /**
   * The growth over a unit of distance, or over less where weights would rise too far in that.
   *
   * @param run takes a pass over the rows
   */
  static GrowthPass from(
      double[] z,
      double[] velocity,
      RowKernel kernel,
      WeightCeiling weights,
      UnaryOperator<GrowthPass> run) {
    for (double horizon = 1 / Math.sqrt(z.length); ; horizon /= 4) {
      GrowthPass growth = run.apply(new GrowthPass(kernel, weights, z, velocity, horizon));
      if (Vectors.sum(growth.slopes) * horizon * horizon <= CROWDED || horizon == 0) {
        return growth;
      }
    }
  }

  double horizon() {
    return horizon;
  }

  /** The bound for one coordinate, with a margin for rounding in the rates. */
  double slope(int coordinate) {
    return GlmRates.MARGIN * slopes[coordinate];
  }

  @Override
  public GrowthPass fresh() {
    return new GrowthPass(kernel, weights, z, velocity, horizon);
  }

  @Override
  public void add(RowBlock block) {
    double[][] images = new double[2][block.size()];
    kernel.combine(block.columns(), new double[][] {z, velocity}, block.size(), images);
    double[] speeds = images[1];
    double[] start = Vectors.plus(block.offset(), images[0]);
    double[] pulls = weights.between(block, start, Vectors.plus(start, horizon, speeds));
    Vectors.multiplyInto(pulls, speeds, pulls);
    for (int i = 0; i < slopes.length; i++) {
      double[] column = block.columns()[i];
      double twice = 0;
      for (int j = 0; j < pulls.length; j++) {
        double term = velocity[i] * column[j] * pulls[j];
        twice += term + Math.abs(term);
      }
      slopes[i] += twice / 2;
    }
  }

  @Override
  public void merge(GrowthPass later) {
    Vectors.addScaled(slopes, 1, later.slopes);
  }
}
