package io.driftbound.simd.internal;

import io.driftbound.rows.RowKernel;
import io.driftbound.testkit.Fixtures;
import io.driftbound.testkit.RowKernelContract;

class VectorKernelContractTest extends RowKernelContract {
  @Override
  protected RowKernel kernel() {
    return Fixtures.registered(RowKernel.class, "simd");
  }
}
