package io.driftbound.simd.internal;

import com.google.auto.service.AutoService;
import io.driftbound.failure.InputException;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.rows.RowKernel;

/** {@code kernel = simd}. It touches no vector class until it knows that they are there. */
@AutoService(Adapter.class)
public final class VectorKernelAdapter extends Adapter<RowKernel> {
  /** Called by the service loader. */
  public VectorKernelAdapter() {
    super(RowKernel.class, "simd");
  }

  @Override
  public RowKernel create(Settings settings) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      throw new InputException(
          "The vector kernel needs java to be run with --add-modules jdk.incubator.vector, as the"
              + " driftbound launcher does.");
    }
    if (!Lanes.areFast()) {
      throw new InputException(
          "The vector kernel needs a processor with vectors and fused multiply-add, and a JVM with"
              + " its optimising compiler and the module jdk.management.");
    }
    RowKernel kernel = new VectorKernel();
    WarmUp.start(kernel);
    return kernel;
  }
}
