package io.driftbound.pipeline.internal;

/** Where a posterior comes from. */
@FunctionalInterface
public interface Source {
  /** Reads and fits the model. */
  Opened open(Pipeline pipeline);
}
