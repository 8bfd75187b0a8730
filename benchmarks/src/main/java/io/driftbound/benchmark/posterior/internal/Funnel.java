package io.driftbound.benchmark.posterior.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Grid;
import io.driftbound.benchmark.oracle.internal.Link;
import io.driftbound.benchmark.oracle.internal.Marginal;
import io.driftbound.benchmark.oracle.internal.NormalLaw;
import io.driftbound.benchmark.oracle.internal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The first coordinate is v ~ N(0, s), and given it the others are independent N(0, exp(v/2)). */
record Funnel(NormalLaw neck, List<Value> values) implements Smooth {
  static Funnel of(int dimension, Dice dice) {
    NormalLaw neck = new NormalLaw(0, dice.uniform(0.5, 3));
    Marginal mouth =
        new Grid(
                point -> neck.logDensity(point[0]),
                new Span(-15 * neck.sd(), 15 * neck.sd(), neck.sd() / 4))
            .mixtures(point -> List.of(new NormalLaw(0, Math.exp(point[0] / 2))))
            .get(0);
    List<Marginal> marginals = new ArrayList<>(Collections.nCopies(dimension, mouth));
    marginals.set(0, Marginal.of(neck, Link.IDENTITY));
    return new Funnel(neck, Value.coordinates(marginals));
  }

  @Override
  public String description() {
    return String.format(Locale.ROOT, "log variance with sd %.2g", neck.sd());
  }

  @Override
  public int dimension() {
    return values.size();
  }

  @Override
  public double[] draw(Dice dice) {
    double v = neck.draw(dice);
    double sd = Math.exp(v / 2);
    double[] point = new double[dimension()];
    Arrays.setAll(point, j -> j == 0 ? v : sd * dice.normal());
    return point;
  }

  @Override
  public double logDensity(double[] point, double[] gradient) {
    double v = point[0];
    double precision = Math.exp(-v);
    double log = neck.logDensity(v);
    gradient[0] = -v / (neck.sd() * neck.sd());
    for (int j = 1; j < point.length; j++) {
      double square = precision * point[j] * point[j];
      log -= (square + v) / 2;
      gradient[0] += (square - 1) / 2;
      gradient[j] = -precision * point[j];
    }
    return log;
  }
}
