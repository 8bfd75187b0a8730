package io.driftbound.benchmark.coverage.internal;

import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Likelihood;
import java.util.List;
import java.util.Locale;

/** What is hard about a problem's data. */
enum Kind {
  ORDINARY,
  SEPARATED,
  RARE_EVENTS,
  LEVERAGE,
  SOFT_WALL_NEAR,
  SOFT_WALL_FAR,
  HARD_WALL_NEAR,
  HARD_WALL_FAR,
  MANY_ROWS,
  MANY_ROWS_RARE_EVENTS,
  MANY_ROWS_LEVERAGE;

  /** Whether the data meet the control variate's conditions. */
  boolean hasManyRows() {
    return this == MANY_ROWS || this == MANY_ROWS_RARE_EVENTS || this == MANY_ROWS_LEVERAGE;
  }

  /** Whether a grid can follow a chain: a hard wall makes its drift jump. */
  boolean suitsChains() {
    return !hasManyRows() && this != HARD_WALL_NEAR && this != HARD_WALL_FAR;
  }

  /**
   * How often the product chooses the number of draws. The control variate needs that, and at a
   * wall it can choose hundreds of thousands.
   */
  double shareOfDefaultDraws() {
    return switch (this) {
      case MANY_ROWS, MANY_ROWS_RARE_EVENTS, MANY_ROWS_LEVERAGE -> 1;
      case ORDINARY, RARE_EVENTS, LEVERAGE -> 0.4;
      default -> 0.12;
    };
  }

  /** One of the families that can have such data. */
  Likelihood likelihood(Dice dice) {
    List<Likelihood> all =
        List.of(
            new Likelihood.Logistic(),
            new Likelihood.Probit(),
            new Likelihood.Poisson(),
            new Likelihood.NegativeBinomial(dice.logUniform(0.3, 20)),
            new Likelihood.Gaussian(dice.logUniform(0.1, 10)));
    int families =
        switch (this) {
          case SEPARATED -> 2;
          case ORDINARY, LEVERAGE, MANY_ROWS -> 5;
          default -> 4;
        };
    return dice.oneOf(all.subList(0, families));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
