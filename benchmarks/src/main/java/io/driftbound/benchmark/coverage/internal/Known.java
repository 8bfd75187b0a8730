package io.driftbound.benchmark.coverage.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.benchmark.oracle.internal.Law;
import io.driftbound.benchmark.oracle.internal.Regression;
import io.driftbound.certify.Certificate;
import java.util.function.Supplier;

/** An approximation whose law follows from the problem alone. */
record Known(Regression regression, Approximation approximation, Law law) implements StandIn {
  @Override
  public Law law(Supplier<Certificate> withoutDraws) {
    return law;
  }
}
