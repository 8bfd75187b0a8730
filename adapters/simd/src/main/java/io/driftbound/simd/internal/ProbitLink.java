package io.driftbound.simd.internal;

import static io.driftbound.simd.internal.Lanes.COUNT;
import static io.driftbound.simd.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * Probit's log Φ(u) and its slope. With S(x) = Φ(−x) exp(x²/2), which varies slowly, Φ(u) is
 * exp(−u²/2) S(−u) below 0 and 1 − exp(−u²/2) S(u) above. So neither tail loses digits.
 */
final class ProbitLink {
  private static final double PEAK_DENSITY = 1 / Math.sqrt(2 * Math.PI);
  private static final double PIVOT = 5;

  /**
   * The polynomial in s = (x − 5)/(x + 5) that meets (x + 5) S(x) at the 22 Chebyshev points,
   * lowest power first. Its relative error is under 2e-15 for every x ≥ 0.
   */
  private static final double[] SERIES = {
    0.7691930497500625,
    -0.665382502890057,
    0.4953056159700742,
    -0.3135331566712685,
    0.16502036616646917,
    -0.06911863870764244,
    0.02079506686107183,
    -0.0029933767497392827,
    -0.0007978698884942293,
    0.0005448988931801902,
    -5.9373446030001774e-05,
    -4.976197383820404e-05,
    1.6674640405053948e-05,
    3.978326243548211e-06,
    -2.757305876450245e-06,
    -3.3160315902947177e-07,
    4.196236622315215e-07,
    3.624029028917439e-08,
    -5.711796434984854e-08,
    -5.202503225026804e-09,
    4.947336669721597e-09,
    5.392100173719364e-10
  };

  /** A product of factors is replaced by its log before one more could underflow it. */
  private static final double LEAST_PRODUCT = 1e-150;

  private ProbitLink() {}

  /** The link on rows that fill whole vectors, with four scratch arrays as long. */
  static double run(double[] count, double[] offset, int rows, double[] t, double[][] scratch) {
    marginLoop(count, offset, rows, t, scratch[0]);
    Exponentials.split(scratch[0], rows, scratch[1]);
    scaledTailLoop(t, rows, scratch[2]);
    slopeLoop(count, rows, t, scratch);
    return logs(count, rows, scratch[0], scratch[1]) - Lanes.sum(scratch[3], 0) / 2;
  }

  /** Replaces t by u = ±(offset + t), and writes −u²/2. */
  private static void marginLoop(
      double[] count, double[] offset, int rows, double[] t, double[] out) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector minusHalf = DoubleVector.broadcast(SPECIES, -0.5);
    DoubleVector least = DoubleVector.broadcast(SPECIES, Links.LEAST_EXPONENT);
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector eta =
          DoubleVector.fromArray(SPECIES, t, i).add(DoubleVector.fromArray(SPECIES, offset, i));
      Lanes.store(eta.blend(eta.neg(), DoubleVector.fromArray(SPECIES, count, i).lt(zero)), t, i);
      DoubleVector exponent = eta.mul(eta).mul(minusHalf);
      Lanes.store(exponent.blend(least, exponent.lt(least)), out, i);
    }
  }

  /** Writes S(|u|), for two vectors at a time, since each step of the series waits for the last. */
  private static void scaledTailLoop(double[] u, int rows, double[] out) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector pivot = DoubleVector.broadcast(SPECIES, PIVOT);
    for (int i = 0; i < rows; i += 2 * COUNT) {
      int j = Math.min(i + COUNT, rows - COUNT);
      DoubleVector x = DoubleVector.fromArray(SPECIES, u, i).abs();
      DoubleVector inverse = one.div(x.add(pivot));
      DoubleVector s = x.sub(pivot).mul(inverse);
      DoubleVector square = s.mul(s);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, u, j).abs();
      DoubleVector inverse2 = one.div(x2.add(pivot));
      DoubleVector s2 = x2.sub(pivot).mul(inverse2);
      DoubleVector square2 = s2.mul(s2);
      DoubleVector even = DoubleVector.zero(SPECIES);
      DoubleVector odd = DoubleVector.zero(SPECIES);
      DoubleVector even2 = DoubleVector.zero(SPECIES);
      DoubleVector odd2 = DoubleVector.zero(SPECIES);
      for (int k = SERIES.length - 2; k >= 0; k -= 2) {
        DoubleVector c = DoubleVector.broadcast(SPECIES, SERIES[k]);
        even = square.fma(even, c);
        even2 = square2.fma(even2, c);
        c = DoubleVector.broadcast(SPECIES, SERIES[k + 1]);
        odd = square.fma(odd, c);
        odd2 = square2.fma(odd2, c);
      }
      Lanes.store(s.fma(odd, even).mul(inverse), out, i);
      Lanes.store(s2.fma(odd2, even2).mul(inverse2), out, j);
    }
  }

  /**
   * Replaces u by the slope. The first two scratch arrays bring the exponential, and leave with the
   * factor whose log is still to be taken and one less that factor. The last takes Σ |count| u²
   * over negative u.
   */
  private static void slopeLoop(double[] count, int rows, double[] u, double[][] scratch) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector peak = DoubleVector.broadcast(SPECIES, PEAK_DENSITY);
    DoubleVector squares = zero;
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector counts = DoubleVector.fromArray(SPECIES, count, i);
      DoubleVector margin = DoubleVector.fromArray(SPECIES, u, i);
      VectorMask<Double> negative = margin.lt(zero);
      DoubleVector power = DoubleVector.fromArray(SPECIES, scratch[1], i);
      DoubleVector bell = DoubleVector.fromArray(SPECIES, scratch[0], i).fma(power, power);
      DoubleVector scaled = DoubleVector.fromArray(SPECIES, scratch[2], i);
      DoubleVector tail = bell.mul(scaled);
      DoubleVector factor = one.sub(tail).blend(scaled, negative);
      squares = zero.blend(margin.mul(margin), negative).fma(counts.abs(), squares);
      Lanes.store(bell.blend(one, negative).mul(peak).mul(counts).div(factor), u, i);
      Lanes.store(factor, scratch[0], i);
      Lanes.store(tail.blend(one.sub(scaled), negative), scratch[1], i);
    }
    Lanes.store(squares, scratch[3], 0);
  }

  /**
   * Σ |count| log(factor). Single trials share one log. Other rows get back what rounding took from
   * a factor near 1, since a large count would multiply it.
   */
  private static double logs(double[] count, int rows, double[] factor, double[] complement) {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < rows; i++) {
      double trials = Math.abs(count[i]);
      if (trials == 1) {
        product *= factor[i];
        if (product < LEAST_PRODUCT) {
          sum += Math.log(product);
          product = 1;
        }
      } else if (trials > 0) {
        sum += trials * (Math.log(factor[i]) + (1 - factor[i] - complement[i]) / factor[i]);
      }
    }
    return sum + Math.log(product);
  }
}
