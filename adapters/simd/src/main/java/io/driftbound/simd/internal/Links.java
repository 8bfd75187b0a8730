package io.driftbound.simd.internal;

import static io.driftbound.simd.internal.Lanes.COUNT;
import static io.driftbound.simd.internal.Lanes.SPECIES;

import io.driftbound.rows.RowKernel;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The families' log-likelihoods and slopes, each as a few short loops over scratch arrays. */
final class Links {
  /** Below this an exponential is taken as constant, which keeps every number normal and fast. */
  static final double LEAST_EXPONENT = -690;

  /** A product of this many factors of at most 2 cannot overflow. */
  private static final int LONGEST_RUN = 960;

  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[4][LONGEST_RUN]);

  /** A link on rows that fill whole vectors and are at most one run long. */
  private interface Link {
    double evaluate(double[] first, double[] second, double[] offset, int rows, double[] t);
  }

  private Links() {}

  static double bernoulli(double[] sign, double[] offset, int rows, double[] t) {
    return inRuns(
        (signs, unused, offsets, length, values) -> bernoulliRun(signs, offsets, length, values),
        sign,
        sign,
        offset,
        rows,
        t);
  }

  static double binomial(
      double[] successes, double[] failures, double[] offset, int rows, double[] t) {
    return inRuns(Links::binomialRun, successes, failures, offset, rows, t);
  }

  static double probit(double[] count, double[] offset, int rows, double[] t) {
    return inRuns(
        (counts, unused, offsets, length, values) ->
            ProbitLink.run(counts, offsets, length, values, SCRATCH.get()),
        count,
        count,
        offset,
        rows,
        t);
  }

  static double poisson(double[] excess, double[] scale, double[] offset, int rows, double[] t) {
    return inRuns(Links::poissonRun, excess, scale, offset, rows, t);
  }

  /** Rows beyond the first run are copied and padded with zeros, which every link ignores. */
  private static double inRuns(
      Link link, double[] first, double[] second, double[] offset, int rows, double[] t) {
    int from = Math.min(LONGEST_RUN, rows - rows % COUNT);
    double sum = link.evaluate(first, second, offset, from, t);
    for (; from < rows; from += LONGEST_RUN) {
      int length = Math.min(LONGEST_RUN, rows - from);
      double[] rest = padded(t, from, length);
      sum +=
          link.evaluate(
              padded(first, from, length),
              padded(second, from, length),
              padded(offset, from, length),
              rest.length,
              rest);
      System.arraycopy(rest, 0, t, from, length);
    }
    return sum;
  }

  private static double[] padded(double[] values, int from, int length) {
    double[] copy = new double[(length + COUNT - 1) / COUNT * COUNT];
    System.arraycopy(values, from, copy, 0, length);
    return copy;
  }

  /** The logs of the factors 1 + e^−|u| are taken once, of their product. */
  private static double bernoulliRun(double[] sign, double[] offset, int rows, double[] t) {
    double[][] scratch = SCRATCH.get();
    double[] stored = scratch[2];
    negativeMagnitudeLoop(offset, rows, t, scratch[0]);
    Exponentials.split(scratch[0], rows, scratch[1]);
    bernoulliSlopeLoop(sign, scratch[0], scratch[1], rows, t, stored);
    double product = 1;
    for (int lane = 0; lane < COUNT; lane++) {
      product *= stored[COUNT + lane];
    }
    return Lanes.sum(stored, 0) / 2 - Math.log(product);
  }

  /** Replaces t by u = offset + t, and writes −|u|. */
  private static void negativeMagnitudeLoop(double[] offset, int rows, double[] t, double[] out) {
    DoubleVector least = DoubleVector.broadcast(SPECIES, LEAST_EXPONENT);
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector u =
          DoubleVector.fromArray(SPECIES, t, i).add(DoubleVector.fromArray(SPECIES, offset, i));
      Lanes.store(u, t, i);
      DoubleVector exponent = u.abs().neg();
      Lanes.store(exponent.blend(least, exponent.lt(least)), out, i);
    }
  }

  private static void bernoulliSlopeLoop(
      double[] sign, double[] fraction, double[] power, int rows, double[] u, double[] stored) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector twiceLinear = zero;
    DoubleVector product = one;
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector signs = DoubleVector.fromArray(SPECIES, sign, i);
      DoubleVector margin = DoubleVector.fromArray(SPECIES, u, i).mul(signs);
      DoubleVector scale = DoubleVector.fromArray(SPECIES, power, i);
      DoubleVector small = DoubleVector.fromArray(SPECIES, fraction, i).fma(scale, scale);
      DoubleVector total = small.fma(signs.abs(), one);
      twiceLinear = margin.sub(margin.abs()).add(twiceLinear);
      product = total.mul(product);
      Lanes.store(small.blend(one, margin.lt(zero)).mul(signs).div(total), u, i);
    }
    Lanes.store(twiceLinear, stored, 0);
    Lanes.store(product, stored, COUNT);
  }

  private static double binomialRun(
      double[] successes, double[] failures, double[] offset, int rows, double[] t) {
    double[][] scratch = SCRATCH.get();
    double[] small = scratch[0];
    double[] logs = scratch[1];
    negativeMagnitudeLoop(offset, rows, t, small);
    Exponentials.split(small, rows, logs);
    for (int i = 0; i < rows; i++) {
      small[i] = (1 + small[i]) * logs[i];
    }
    Exponentials.log1pLoop(small, rows, logs);
    binomialSlopeLoop(successes, failures, small, logs, rows, t, scratch[2]);
    return Lanes.sum(scratch[2], 0);
  }

  private static void binomialSlopeLoop(
      double[] successes,
      double[] failures,
      double[] small,
      double[] logs,
      int rows,
      double[] t,
      double[] stored) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector sum = zero;
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, t, i);
      DoubleVector up = DoubleVector.fromArray(SPECIES, successes, i);
      DoubleVector down = DoubleVector.fromArray(SPECIES, failures, i).neg();
      DoubleVector e = DoubleVector.fromArray(SPECIES, small, i);
      VectorMask<Double> negative = u.lt(zero);
      DoubleVector against = down.blend(up, negative);
      sum = against.fma(u, down.sub(up).mul(DoubleVector.fromArray(SPECIES, logs, i))).add(sum);
      Lanes.store(up.blend(down, negative).fma(e, against).div(e.add(one)), t, i);
    }
    Lanes.store(sum, stored, 0);
  }

  private static double poissonRun(
      double[] excess, double[] scale, double[] offset, int rows, double[] t) {
    double[][] scratch = SCRATCH.get();
    cappedExponentLoop(offset, rows, t, scratch[0]);
    Exponentials.split(scratch[0], rows, scratch[1]);
    poissonSlopeLoop(excess, scale, scratch[0], scratch[1], rows, t, scratch[2]);
    return Lanes.sum(scratch[2], 0);
  }

  /** Replaces t by the capped u = offset + t, and writes u floored too. */
  private static void cappedExponentLoop(double[] offset, int rows, double[] t, double[] out) {
    DoubleVector least = DoubleVector.broadcast(SPECIES, LEAST_EXPONENT);
    DoubleVector largest = DoubleVector.broadcast(SPECIES, RowKernel.LARGEST_EXPONENT);
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector u =
          DoubleVector.fromArray(SPECIES, t, i).add(DoubleVector.fromArray(SPECIES, offset, i));
      DoubleVector capped = u.blend(largest, largest.lt(u));
      Lanes.store(capped, t, i);
      Lanes.store(capped.blend(least, capped.lt(least)), out, i);
    }
  }

  private static void poissonSlopeLoop(
      double[] excess,
      double[] scale,
      double[] fraction,
      double[] power,
      int rows,
      double[] t,
      double[] stored) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = 0; i < rows; i += COUNT) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, t, i);
      DoubleVector linear = DoubleVector.fromArray(SPECIES, excess, i);
      DoubleVector size = DoubleVector.fromArray(SPECIES, scale, i);
      DoubleVector twos = DoubleVector.fromArray(SPECIES, power, i);
      DoubleVector small = DoubleVector.fromArray(SPECIES, fraction, i).mul(twos);
      sum = u.sub(small.add(twos.sub(one))).fma(size, linear.mul(u)).add(sum);
      // The count, linear + size, is formed first, so that a slope near zero keeps its digits.
      Lanes.store(linear.add(size).sub(size.mul(twos)).sub(size.mul(small)), t, i);
    }
    Lanes.store(sum, stored, 0);
  }
}
