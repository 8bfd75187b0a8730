package io.driftbound.random;

/** One sequence of random numbers, for use by one thread. */
public interface RandomStream {

  /** Sixty-four uniform bits. */
  long bits();

  /** A standard normal number. */
  double normal();

  /** A uniform number strictly between 0 and 1. */
  default double uniform() {
    return ((bits() >>> 12) + 0.5) * 0x1p-52;
  }

  /** An exponential number with mean 1. */
  default double exponential() {
    return -Math.log(uniform());
  }

  /** A uniform whole number from 0 to just under the bound. */
  default long below(long bound) {
    return Math.multiplyHigh(bits() >>> 1, 2 * bound);
  }

  /** A standard normal vector. */
  default double[] normals(int length) {
    double[] vector = new double[length];
    for (int i = 0; i < length; i++) {
      vector[i] = normal();
    }
    return vector;
  }
}
