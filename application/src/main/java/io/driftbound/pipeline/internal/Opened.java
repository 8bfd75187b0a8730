package io.driftbound.pipeline.internal;

import io.driftbound.posterior.internal.Posterior;

/** A posterior, with what reports say of its model. Close it to release what it holds. */
public record Opened(Posterior posterior, Subject subject) implements AutoCloseable {
  @Override
  public void close() {
    posterior.close();
  }
}
