package io.driftbound.pipeline.internal;

/** Where a posterior comes from. */
@FunctionalInterface
public interface Source {
  /** Reads and fits the model. It may leave the search for its mass to {@link Opened#searched}. */
  Opened open(Pipeline pipeline);
}
