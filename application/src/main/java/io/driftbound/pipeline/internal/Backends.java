package io.driftbound.pipeline.internal;

import com.google.inject.Provider;
import io.driftbound.draws.DrawReader;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStreams;
import io.driftbound.random.internal.Risk;
import io.driftbound.random.internal.Seed;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowKernel;
import io.driftbound.wiring.internal.Provenances;
import io.driftbound.wiring.internal.Wiring;
import jakarta.inject.Inject;

/** The configured back ends. Those that a posterior may never need are started on first use. */
public record Backends(
    LinearAlgebra algebra,
    RandomStreams streams,
    Progress progress,
    Provider<Engine> engines,
    Provider<RowKernel> kernels,
    DrawReader reader,
    Provenances provenances) {
  /** Called by Guice. */
  @Inject
  public Backends {}

  /** The engine that passes over rows. */
  public Engine engine() {
    return Wiring.unwrapping(engines::get);
  }

  /** The kernel that does the arithmetic on rows. */
  public RowKernel kernel() {
    return Wiring.unwrapping(kernels::get);
  }

  /** The steps of one run at the usual level. */
  public Pipeline pipeline(long seed) {
    return pipeline(seed, Risk.USUAL, progress);
  }

  /** The steps of one run, each of whose brackets may miss with this chance. */
  public Pipeline pipeline(long seed, Risk budget, Progress listener) {
    return new Pipeline(this, new Seed(streams, seed), budget, listener);
  }
}
