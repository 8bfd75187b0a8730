package io.driftbound.simd.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The machine's vectors of doubles. */
final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();

  private static final Class<? extends DoubleVector> EXACT_CLASS =
      SPECIES.vectorType().asSubclass(DoubleVector.class);

  private static final Class<? extends LongVector> EXACT_LONGS =
      SPECIES.withLanes(long.class).vectorType().asSubclass(LongVector.class);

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

  /**
   * Stores a vector. The cast tells the compiler its exact class: without it, a loop that is
   * compiled before {@code intoArray} has a type profile puts every vector on the heap.
   */
  static void store(DoubleVector vector, double[] array, int offset) {
    EXACT_CLASS.cast(vector).intoArray(array, offset);
  }

  /** The powers of two whose exponent fields are the lanes' lowest bits. It casts as above. */
  static DoubleVector lowBitsAsExponent(DoubleVector vector) {
    LongVector bits = EXACT_LONGS.cast(EXACT_CLASS.cast(vector).reinterpretAsLongs());
    return EXACT_LONGS.cast(bits.lanewise(VectorOperators.LSHL, 52)).reinterpretAsDoubles();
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
