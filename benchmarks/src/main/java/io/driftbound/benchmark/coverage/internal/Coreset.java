package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.benchmark.oracle.internal.Dice;
import io.driftbound.benchmark.oracle.internal.Law;
import io.driftbound.benchmark.oracle.internal.PosteriorLaw;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.certify.Certificate;
import java.util.Arrays;
import java.util.function.Supplier;

/** The posterior with each row's weight multiplied by a factor. */
record Coreset(Regression regression, double[] factors) implements StandIn {
  /** The factors run from nearly 1 to far from it. Under a proper prior the last row may go. */
  static Coreset of(Regression regression, Dice dice) {
    double spread = dice.logUniform(0.001, 1);
    double[] factors = new double[regression.rows().size()];
    Arrays.setAll(factors, i -> Math.exp(dice.uniform(-spread, spread)));
    if (Double.isFinite(regression.priorSd()) && dice.chance(0.3)) {
      factors[factors.length - 1] = 0;
    }
    return new Coreset(regression, factors);
  }

  @Override
  public Approximation approximation() {
    return new Approximation.Coreset(Table.CORESET_WEIGHTS);
  }

  @Override
  public Law law(Supplier<Certificate> withoutDraws) {
    return new PosteriorLaw(regression.reweighted(factors));
  }

  @Override
  public double coresetWeight(int row) {
    return factors[row];
  }
}
