package io.driftbound.benchmark.coverage.internal;

import java.util.function.Supplier;
import io.driftbound.approximation.Approximation;
import io.driftbound.certify.Certificate;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.benchmark.oracle.internal.Law;
/** An approximation whose law follows from the problem alone. */
record Known(Regression regression, Approximation approximation, Law law) implements StandIn {
  @Override
  public Law law(Supplier<Certificate> withoutDraws) {
    return law;
  }
}
