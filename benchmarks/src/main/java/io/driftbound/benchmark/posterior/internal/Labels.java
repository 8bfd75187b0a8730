package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Grid;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The two means of the mixture w N(μ₁, 1) + (1 − w) N(μ₂, 1), given points from two clusters.
 * Swapping them gives a second mode, which is as high as the first if w is a half.
 */
final class Labels implements Smooth {
  private static final double PRIOR_SD = 4;

  private final double weight;
  private final double[] observed;
  private final Grid grid;
  private final List<Value> values;

  Labels(Dice dice) {
    weight = dice.chance(0.4) ? 0.5 : dice.uniform(0.38, 0.5);
    double half = dice.uniform(1.8, 3);
    observed = new double[dice.count(24, 40)];
    Arrays.setAll(observed, i -> (i < weight * observed.length ? -half : half) + dice.normal());
    Span span = new Span(-25, 25, 1 / Math.sqrt(observed.length + 1.0));
    grid = new Grid(point -> logDensity(point, new double[2]), span, span);
    values = Value.coordinates(List.of(grid.along(0, Link.IDENTITY), grid.along(1, Link.IDENTITY)));
  }

  @Override
  public String description() {
    return String.format(Locale.ROOT, "%d points, weight %.2f", observed.length, weight);
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public List<Value> values() {
    return values;
  }

  @Override
  public double[] draw(Dice dice) {
    return grid.draw(dice);
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    Arrays.setAll(gradient, j -> -point[j] / (PRIOR_SD * PRIOR_SD));
    double log = (gradient[0] * point[0] + gradient[1] * point[1]) / 2;
    double product = 1;
    for (double y : observed) {
      double first = (y - point[0]) * (y - point[0]) / 2;
      double second = (y - point[1]) * (y - point[1]) / 2;
      double ratio = Math.exp(-Math.abs(first - second));
      double one = first < second ? weight : weight * ratio;
      double both = one + (first < second ? (1 - weight) * ratio : 1 - weight);
      log -= Math.min(first, second);
      product *= both;
      gradient[0] += one / both * (y - point[0]);
      gradient[1] += (1 - one / both) * (y - point[1]);
    }
    return log + Math.log(product);
  }
}
