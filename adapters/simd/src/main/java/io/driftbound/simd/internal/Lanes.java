package io.driftbound.simd.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The machine's vectors of doubles. */
final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();

  private Lanes() {}

  /** Without hardware support the JVM emulates vectors, far slower than plain loops run. */
  static boolean areFast() {
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return false;
    }
    HotSpotDiagnosticMXBean options =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return COUNT > 1
        && options != null
        && options.getVMOption("UseFMA").getValue().equals("true")
        && options.getVMOption("TieredStopAtLevel").getValue().equals("4");
  }

  /** Adds the lanes of one stored vector in order, which {@code reduceLanes} does not promise. */
  static double sum(double[] stored, int vector) {
    double sum = 0;
    for (int lane = 0; lane < COUNT; lane++) {
      sum += stored[vector * COUNT + lane];
    }
    return sum;
  }
}
