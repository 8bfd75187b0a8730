package io.driftbound.design.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.List;
import java.util.stream.Stream;

/** The moments of each column and of the response, and the totals of successes and trials. */
final class ScalePass implements RowPass<Encoder.Encoded, ScalePass> {
  private static final long serialVersionUID = 1L;

  private final boolean repeated;
  private final List<Moments> columns;
  private final Moments response = new Moments();
  private final Moments offset = new Moments();
  private double successes;
  private double trials;

  /** A pass whose moments count each row by its repeats, or else once. */
  ScalePass(int width, boolean repeated) {
    this.repeated = repeated;
    columns = Stream.generate(Moments::new).limit(width).toList();
  }

  @Override
  public ScalePass fresh() {
    return new ScalePass(columns.size(), repeated);
  }

  @Override
  public void add(Encoder.Encoded block) {
    RowBlock rows = block.rows();
    double[] counts = repeated ? block.repeats() : Rows.ones(rows.size());
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).add(rows.columns()[j], counts);
    }
    response.add(rows.response(), counts);
    offset.add(rows.offset(), Rows.ones(rows.size()));
    successes += Vectors.dot(rows.weight(), rows.response());
    trials += Vectors.sum(rows.weight());
  }

  @Override
  public void merge(ScalePass later) {
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).merge(later.columns.get(j));
    }
    response.merge(later.response);
    offset.merge(later.offset);
    successes += later.successes;
    trials += later.trials;
  }

  Moments column(int index) {
    return columns.get(index);
  }

  Moments response() {
    return response;
  }

  /** For a binomial response, the share of all trials that succeeded; NaN if there are none. */
  double successRate() {
    return successes / trials;
  }

  /** The offsets, with each row counted once. */
  Moments offset() {
    return offset;
  }
}
