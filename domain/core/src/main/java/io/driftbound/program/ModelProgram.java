package io.driftbound.program;

import io.driftbound.target.NamedDensity;

/** A model in another program. Close it to end that program. */
public interface ModelProgram extends NamedDensity, AutoCloseable {
  @Override
  void close();
}
