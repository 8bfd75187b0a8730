package io.driftbound.benchmark.oracle.internal;

import java.util.Arrays;

/** Masses on the integers, in an array that grows to hold them. */
final class Masses {
  private static final int FARTHEST = 100_000;

  /** A normal law is cut off at so many sds. */
  static final double SDS = 9;

  private int first;
  private double[] values = new double[0];

  static Masses atZero() {
    Masses masses = new Masses();
    masses.hold(0, 0);
    masses.values[0] = 1;
    return masses;
  }

  int first() {
    return first;
  }

  int last() {
    return first + values.length - 1;
  }

  double at(int node) {
    return values[node - first];
  }

  void add(double mass, Masses other) {
    hold(other.first, other.last());
    for (int i = 0; i < other.values.length; i++) {
      values[other.first - first + i] += mass * other.values[i];
    }
  }

  /**
   * Adds a normal density at the nodes. Each value is the last times a ratio that itself decays.
   */
  void addNormal(double mass, double mean, double sd) {
    if (!(Math.abs(mean) < FARTHEST)) {
      throw new Unsolved("the chain leaves the grid");
    }
    int from = (int) Math.floor(mean - SDS * sd);
    int to = (int) Math.ceil(mean + SDS * sd);
    hold(from, to);
    double value = mass * Normal.density((from - mean) / sd) / sd;
    double ratio = Math.exp((mean - from - 0.5) / (sd * sd));
    double decay = Math.exp(-1 / (sd * sd));
    for (int node = from; node <= to; node++) {
      values[node - first] += value;
      value *= ratio;
      ratio *= decay;
    }
  }

  private void hold(int from, int to) {
    if (values.length == 0) {
      first = from;
    }
    if (from < first) {
      double[] wider = new double[values.length + first - from];
      System.arraycopy(values, 0, wider, first - from, values.length);
      values = wider;
      first = from;
    }
    if (to > last()) {
      values = Arrays.copyOf(values, to - first + 1);
    }
  }
}
