package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Geometry;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.Row;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.RealVector;

/** How many coefficients a problem has, and how they are joined. */
enum Shape {
  LINE("one coefficient"),
  PRODUCT("two, a turned product"),
  COUPLED("two, intercept and slope");

  private final String label;

  Shape(String label) {
    this.label = label;
  }

  /** A regression, and the structure by which the oracle solves it. */
  record Design(Regression regression, Geometry geometry) {}

  Design design(Kind kind, Dice dice) {
    boolean flat = kind != Kind.SEPARATED && dice.chance(0.25);
    double priorSd = flat ? Double.POSITIVE_INFINITY : dice.logUniform(0.5, 20);
    Regression model = new Regression(kind.likelihood(dice), priorSd, List.of());
    return switch (this) {
      case LINE -> new Design(new Data(dice, model, false).of(kind), new Geometry.Line());
      case PRODUCT -> product(kind, model, dice);
      case COUPLED -> new Design(new Data(dice, model, true).of(kind), new Geometry.Coupled());
    };
  }

  /** The second axis is often ordinary, so that the trouble lies in one direction. */
  private static Design product(Kind kind, Regression model, Dice dice) {
    Geometry.Product geometry =
        new Geometry.Product(dice.chance(0.2) ? 0 : dice.uniform(0, Math.PI));
    Kind plain = kind.hasManyRows() ? Kind.MANY_ROWS : Kind.ORDINARY;
    List<Kind> kinds = List.of(kind, dice.chance(0.5) ? kind : plain);
    List<Row> rows = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      RealVector direction = geometry.directions().get(axis);
      for (Row row : new Data(dice, model, false).of(kinds.get(axis)).rows()) {
        rows.add(row.at(direction.mapMultiply(row.x().getEntry(0))));
      }
    }
    return new Design(model.with(rows), geometry);
  }

  @Override
  public String toString() {
    return label;
  }
}
