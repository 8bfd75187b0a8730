package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A posterior whose values are its coordinates, with each one moved and stretched at random. */
record Placed(Smooth unit, double[] locations, double[] scales, List<Value> values)
    implements Smooth {
  static Placed of(Smooth unit, Dice dice) {
    double size = dice.logUniform(0.05, 20);
    double[] scales = new double[unit.dimension()];
    double[] locations = new double[scales.length];
    List<Value> values = new ArrayList<>();
    for (int j = 0; j < scales.length; j++) {
      scales[j] = size * dice.logUniform(0.3, 3);
      locations[j] = 3 * scales[j] * dice.normal();
      Value value = unit.values().get(j);
      values.add(Value.of(value.name(), value.marginal().placed(locations[j], scales[j]), j));
    }
    return new Placed(unit, locations, scales, values);
  }

  @Override
  public String description() {
    return unit.description();
  }

  @Override
  public int dimension() {
    return scales.length;
  }

  @Override
  public double[] draw(Dice dice) {
    double[] point = unit.draw(dice);
    Arrays.setAll(point, j -> locations[j] + scales[j] * point[j]);
    return point;
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double[] standard = new double[point.length];
    Arrays.setAll(standard, j -> (point[j] - locations[j]) / scales[j]);
    double log = unit.logDensity(standard, gradient);
    Arrays.setAll(gradient, j -> gradient[j] / scales[j]);
    return log;
  }
}
