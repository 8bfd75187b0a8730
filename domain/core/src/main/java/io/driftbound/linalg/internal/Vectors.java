package io.driftbound.linalg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Vectors as arrays. Only the methods named {@code add...} change an argument. */
public final class Vectors {
  private Vectors() {}

  /** The vector with the given entries. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** The vector of length 1 along one axis. */
  public static double[] unit(int length, int axis) {
    double[] vector = new double[length];
    vector[axis] = 1;
    return vector;
  }

  /** The mean of vectors. */
  public static double[] mean(double[][] vectors) {
    return mean(vectors, of(vectors.length, s -> 1.0 / vectors.length));
  }

  /** The mean of vectors under weights that sum to 1. */
  public static double[] mean(double[][] vectors, double[] weights) {
    double[] mean = new double[vectors[0].length];
    for (int s = 0; s < vectors.length; s++) {
      addScaled(mean, weights[s], vectors[s]);
    }
    return mean;
  }

  /** The inner product. */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** The inner product of two stretches of one length, each from its own place on. */
  public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    // Four sums do not wait for each other, as the additions to one must.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int k = 0;
    for (; k < length - 3; k += 4) {
      first += a[aFrom + k] * b[bFrom + k];
      second += a[aFrom + k + 1] * b[bFrom + k + 1];
      third += a[aFrom + k + 2] * b[bFrom + k + 2];
      fourth += a[aFrom + k + 3] * b[bFrom + k + 3];
    }
    for (; k < length; k++) {
      first += a[aFrom + k] * b[bFrom + k];
    }
    return (first + second) + (third + fourth);
  }

  /** The Euclidean norm. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** The sum of the entries. */
  public static double sum(double[] a) {
    double sum = 0;
    for (double entry : a) {
      sum += entry;
    }
    return sum;
  }

  /** The largest entry, or minus infinity if there is none. */
  public static double max(double[] a) {
    double max = Double.NEGATIVE_INFINITY;
    for (double entry : a) {
      max = Math.max(max, entry);
    }
    return max;
  }

  /** The place of the first largest entry. */
  public static int placeOfMax(double[] a) {
    int place = 0;
    for (int i = 1; i < a.length; i++) {
      place = a[i] > a[place] ? i : place;
    }
    return place;
  }

  /** a + factor · b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, factor, b);
    return sum;
  }

  /** a + b. */
  public static double[] plus(double[] a, double[] b) {
    return plus(a, 1, b);
  }

  /** a − b. */
  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** factor · a. */
  public static double[] scaled(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  /** Adds factor · b to the total. */
  public static void addScaled(double[] total, double factor, double[] b) {
    for (int i = 0; i < total.length; i++) {
      total[i] += factor * b[i];
    }
  }

  /** Adds b to the total. */
  public static void add(double[] total, double[] b) {
    addScaled(total, 1, b);
  }

  /** Adds each row of b to that row of the total. */
  public static void add(double[][] total, double[][] b) {
    for (int i = 0; i < total.length; i++) {
      add(total[i], b[i]);
    }
  }

  /** Writes the entrywise product of a and b, as far as a goes, into the third array. */
  public static void multiplyInto(double[] a, double[] b, double[] product) {
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
  }

  /** A vector with more entries after it. */
  public static double[] joined(double[] first, double... rest) {
    return concatenated(List.of(first, rest));
  }

  /** The entries of vectors, one after another. */
  public static double[] concatenated(List<double[]> parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    double[] whole = new double[length];
    int at = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, whole, at, part.length);
      at += part.length;
    }
    return whole;
  }
}
