package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.RowBlock;
import io.driftbound.table.CellBlock;
import java.io.Serializable;
import java.util.List;

/** Turns a block of cells into rows of a design matrix. */
record Encoder(
    Selection selection,
    ModelMatrix matrix,
    Response response,
    List<Syntax> offsets,
    List<String> extras)
    implements BlockMap<CellBlock, Encoder.Encoded> {

  /** Rows, and how often each counts in a column's sd, which leaves its trials aside. */
  record Encoded(RowBlock rows, double[] repeats) implements Serializable {}

  @Override
  public Encoded apply(CellBlock block) {
    Rows rows = selection.keep(block, selection.complete(block));
    double[] repeats = selection.repeats(rows);
    double[] weight = repeats;
    if (response instanceof Response.Pair) {
      weight = new double[rows.size()];
      Vectors.multiplyInto(repeats, response.trials(rows), weight);
    } else if (response instanceof Response.Proportion) {
      repeats = Rows.ones(rows.size());
    }
    return new Encoded(
        new RowBlock(
            matrix.values(rows),
            response.values(rows),
            weight,
            offsets.stream().map(rows::numbers).reduce(Rows.zeros(rows.size()), Vectors::plus),
            extras.stream().map(rows::nonNegative).toArray(double[][]::new),
            rows.lines()),
        repeats);
  }
}
