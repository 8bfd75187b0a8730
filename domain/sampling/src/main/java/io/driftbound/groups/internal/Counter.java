package io.driftbound.groups.internal;

/** A count to which fits that run side by side may add. */
final class Counter {
  private long count;

  synchronized void add(int more) {
    count += more;
  }

  synchronized long sum() {
    return count;
  }
}
