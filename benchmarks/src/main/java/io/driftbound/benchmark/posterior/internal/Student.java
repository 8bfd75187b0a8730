package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Distribution;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;

/** Student's t in many dimensions, in which coordinates k places apart have a correlation of ρᵏ. */
record Student(double freedom, double correlation, List<Value> values) implements Smooth {
  /** Beyond this lies under 1e-8 of the mean absolute value, at any degrees of freedom here. */
  private static final double REACH = 1e6;

  static Student of(int dimension, Dice dice) {
    double freedom = dice.logUniform(2.5, 15);
    Marginal each =
        Marginal.of(
            0,
            Math.sqrt(freedom / (freedom - 2)),
            Link.IDENTITY,
            new Distribution(new TDistribution(freedom)::cumulativeProbability, -REACH, REACH));
    return new Student(
        freedom,
        dice.chance(0.5) ? 0 : dice.uniform(-0.9, 0.9),
        Value.coordinates(Collections.nCopies(dimension, each)));
  }

  @Override
  public String description() {
    return String.format(
        Locale.ROOT, "%.3g degrees of freedom, correlation %.2f", freedom, correlation);
  }

  @Override
  public int dimension() {
    return values.size();
  }

  @Override
  public double[] draw(Dice dice) {
    double scale = Math.sqrt(freedom / 2 / dice.gamma(freedom / 2));
    double fresh = scale * Math.sqrt(1 - correlation * correlation);
    double[] point = new double[dimension()];
    point[0] = scale * dice.normal();
    for (int j = 1; j < point.length; j++) {
      point[j] = correlation * point[j - 1] + fresh * dice.normal();
    }
    return point;
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double squares = point[0] * point[0];
    gradient[0] = point[0];
    for (int j = 1; j < point.length; j++) {
      double innovation = point[j] - correlation * point[j - 1];
      gradient[j] = innovation / (1 - correlation * correlation);
      gradient[j - 1] -= correlation * gradient[j];
      squares += innovation * gradient[j];
    }
    double power = freedom + point.length;
    double factor = -power / (freedom + squares);
    Arrays.setAll(gradient, j -> factor * gradient[j]);
    return -power / 2 * Math.log1p(squares / freedom);
  }
}
