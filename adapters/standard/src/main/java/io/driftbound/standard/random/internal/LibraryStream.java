package io.driftbound.standard.random.internal;

import io.driftbound.random.RandomStream;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** A stream whose bits and normals come from a library's generator. */
record LibraryStream(LongSupplier bitSource, DoubleSupplier normalSource) implements RandomStream {
  @Override
  public long bits() {
    return bitSource.getAsLong();
  }

  @Override
  public double normal() {
    return normalSource.getAsDouble();
  }
}
