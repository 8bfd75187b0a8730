package io.driftbound.design.internal;

import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Counts the numbers that meet a condition. */
final class CountPass implements RowPass<double[], CountPass> {
  private static final long serialVersionUID = 1L;

  private final Condition condition;
  private long count;

  /** A condition that can be sent to where the numbers are. */
  @FunctionalInterface
  interface Condition extends DoublePredicate, Serializable {}

  private CountPass(Condition condition) {
    this.condition = condition;
  }

  static long count(Blocks<double[]> values, Condition condition) {
    return values.run(new CountPass(condition)).count;
  }

  @Override
  public CountPass fresh() {
    return new CountPass(condition);
  }

  @Override
  public void add(double[] values) {
    count += Arrays.stream(values).filter(condition).count();
  }

  @Override
  public void merge(CountPass later) {
    count += later.count;
  }
}
