package io.driftbound.benchmark.oracle.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Evenly spaced nodes in a box, numbered with the first axis turning fastest. */
record Mesh(double[] lows, double[] steps, int[] counts) {
  /** Nodes so many of each span's widths apart. */
  static Mesh over(List<Span> spans, double widths) {
    return new Mesh(
        spans.stream().mapToDouble(Span::low).toArray(),
        spans.stream().mapToDouble(span -> widths * span.width()).toArray(),
        spans.stream()
            .mapToInt(
                span -> 1 + (int) Math.ceil((span.high() - span.low()) / widths / span.width()))
            .toArray());
  }

  int axes() {
    return counts.length;
  }

  int size() {
    return stride(axes());
  }

  /** How far apart the numbers of neighbours along an axis are. */
  int stride(int axis) {
    int stride = 1;
    for (int earlier = 0; earlier < axis; earlier++) {
      stride *= counts[earlier];
    }
    return stride;
  }

  int index(int node, int axis) {
    return node / stride(axis) % counts[axis];
  }

  double position(int axis, int index) {
    return lows[axis] + index * steps[axis];
  }

  double[] point(int node) {
    double[] point = new double[axes()];
    Arrays.setAll(point, axis -> position(axis, index(node, axis)));
    return point;
  }

  /** Whether the node is among every so many along each axis. */
  boolean isAmongEvery(int count, int node) {
    for (int axis = 0; axis < axes(); axis++) {
      if (index(node, axis) % count != 0) {
        return false;
      }
    }
    return true;
  }

  /** The function at every node. */
  double[] tabulate(ToDoubleFunction<double[]> function) {
    return IntStream.range(0, size())
        .mapToDouble(node -> function.applyAsDouble(point(node)))
        .toArray();
  }
}
