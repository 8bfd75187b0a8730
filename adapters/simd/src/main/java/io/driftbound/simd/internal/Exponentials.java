package io.driftbound.simd.internal;

import static io.driftbound.simd.internal.Lanes.COUNT;
import static io.driftbound.simd.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The exponential and logarithm as polynomials. The API's own differ in the last bit between the
 * interpreter and the compiler; these do not.
 *
 * <p>Each loop is a small method that passes arrays, never vectors: one that the compiler fails to
 * inline would put its vectors on the heap.
 */
final class Exponentials {
  /**
   * Added to a small number, it leaves that number rounded, plus the exponent's bias, in the low
   * bits.
   */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private static final double LOG2_E = 1.4426950408889634;
  private static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
  private static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

  private Exponentials() {}

  /**
   * Splits each eˣ, for |x| ≤ 700, as power · (1 + fraction), with the power of two exact and the
   * fraction, which replaces x, accurate however small it is.
   */
  static void split(double[] x, int length, double[] power) {
    reductionLoop(x, length, power);
    expm1Loop(x, length);
  }

  private static void reductionLoop(double[] x, int length, double[] power) {
    for (int i = 0; i < length; i += COUNT) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector shifted = value.fma(constant(LOG2_E), constant(ROUNDER));
      DoubleVector whole = shifted.sub(constant(ROUNDER));
      DoubleVector r = whole.fma(constant(-LN2_LOW), whole.fma(constant(-LN2_HIGH), value));
      Lanes.store(Lanes.lowBitsAsExponent(shifted), power, i);
      Lanes.store(r, x, i);
    }
  }

  /**
   * Taylor's series to the twelfth power, which is within 5e-16 of eʳ − 1, relatively, for |r| ≤ ½
   * log 2.
   */
  private static void expm1Loop(double[] x, int length) {
    for (int i = 0; i < length; i += COUNT) {
      DoubleVector r = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector square = r.mul(r);
      DoubleVector even =
          square
              .fma(constant(1.0 / 479001600), constant(1.0 / 3628800))
              .fma(square, constant(1.0 / 40320))
              .fma(square, constant(1.0 / 720))
              .fma(square, constant(1.0 / 24))
              .fma(square, constant(0.5));
      DoubleVector odd =
          square
              .fma(constant(1.0 / 39916800), constant(1.0 / 362880))
              .fma(square, constant(1.0 / 5040))
              .fma(square, constant(1.0 / 120))
              .fma(square, constant(1.0 / 6));
      Lanes.store(odd.fma(r, even).fma(square, r), x, i);
    }
  }

  /** Writes log(1 + x), for x in [0, 1], as the series of 2 artanh(x/(2 + x)). */
  static void log1pLoop(double[] x, int length, double[] out) {
    for (int i = 0; i < length; i += COUNT) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector s = value.div(value.add(constant(2)));
      DoubleVector square = s.mul(s);
      DoubleVector fourth = square.mul(square);
      DoubleVector even =
          fourth
              .fma(constant(2.0 / 29), constant(2.0 / 25))
              .fma(fourth, constant(2.0 / 21))
              .fma(fourth, constant(2.0 / 17))
              .fma(fourth, constant(2.0 / 13))
              .fma(fourth, constant(2.0 / 9))
              .fma(fourth, constant(2.0 / 5))
              .fma(fourth, constant(2));
      DoubleVector odd =
          fourth
              .fma(constant(2.0 / 31), constant(2.0 / 27))
              .fma(fourth, constant(2.0 / 23))
              .fma(fourth, constant(2.0 / 19))
              .fma(fourth, constant(2.0 / 15))
              .fma(fourth, constant(2.0 / 11))
              .fma(fourth, constant(2.0 / 7))
              .fma(fourth, constant(2.0 / 3));
      Lanes.store(odd.fma(square, even).mul(s), out, i);
    }
  }

  private static DoubleVector constant(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
