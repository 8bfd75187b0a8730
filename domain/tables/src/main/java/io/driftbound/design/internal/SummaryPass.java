package io.driftbound.design.internal;

import io.driftbound.rows.RowPass;

/** The moments and the range of some numbers. */
final class SummaryPass implements RowPass<double[], SummaryPass> {
  private static final long serialVersionUID = 1L;

  private final Moments moments = new Moments();
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  @Override
  public SummaryPass fresh() {
    return new SummaryPass();
  }

  @Override
  public void add(double[] values) {
    moments.add(values, Rows.ones(values.length));
    for (double value : values) {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
  }

  @Override
  public void merge(SummaryPass later) {
    moments.merge(later.moments);
    least = Math.min(least, later.least);
    greatest = Math.max(greatest, later.greatest);
  }

  Moments moments() {
    return moments;
  }

  double least() {
    return least;
  }

  double greatest() {
    return greatest;
  }
}
