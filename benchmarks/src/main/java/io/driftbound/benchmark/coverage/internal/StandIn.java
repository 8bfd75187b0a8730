package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.benchmark.oracle.internal.Law;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.certify.Certificate;
import java.util.function.Supplier;

/**
 * One approximation to one posterior: as the product is asked for it, and as the oracle knows it.
 */
interface StandIn {
  /** The regression, with its rows laid out in lines as the method needs them. */
  Regression regression();

  Approximation approximation();

  /** The approximation's law. A certificate without draws is at hand, for what only it can tell. */
  Law law(Supplier<Certificate> withoutDraws);

  /** The cell in the coreset's column for the row with this index. */
  default double coresetWeight(int row) {
    return 1;
  }
}
