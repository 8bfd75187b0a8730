package io.driftbound.benchmark.oracle.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ways in which a number of draws can fall on several kinds of row. */
public final class Tallies {
  private Tallies() {}

  /** Every list of counts with this total in which no count is over its limit. */
  public static List<int[]> of(int total, int[] limits) {
    List<int[]> found = new ArrayList<>();
    extend(new int[limits.length], 0, total, limits, found);
    return found;
  }

  private static void extend(int[] counts, int kind, int left, int[] limits, List<int[]> found) {
    if (kind == counts.length) {
      found.add(counts.clone());
      return;
    }
    int roomLater = Arrays.stream(limits, kind + 1, limits.length).sum();
    for (int count = Math.max(0, left - roomLater);
        count <= Math.min(left, limits[kind]);
        count++) {
      counts[kind] = count;
      extend(counts, kind + 1, left - count, limits, found);
    }
  }
}
