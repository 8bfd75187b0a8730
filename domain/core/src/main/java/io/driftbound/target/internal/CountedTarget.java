package io.driftbound.target.internal;

import io.driftbound.target.Target;

/** A target that counts the points at which it is evaluated. */
public final class CountedTarget implements Target {
  private final Target target;
  private long count;

  /** Counts from zero. */
  public CountedTarget(Target target) {
    this.target = target;
  }

  /** The points so far. */
  public long count() {
    return count;
  }

  @Override
  public int dimension() {
    return target.dimension();
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    count += points.length;
    return target.evaluate(points);
  }
}
