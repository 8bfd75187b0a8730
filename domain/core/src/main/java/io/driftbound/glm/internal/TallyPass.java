package io.driftbound.glm.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.Map;
import java.util.TreeMap;

/** The total weight of the rows, in all or for each value of the response. */
public final class TallyPass implements RowPass<RowBlock, TallyPass> {
  private static final long serialVersionUID = 1L;

  private final boolean byResponse;
  private final Map<Double, Double> tally = new TreeMap<>();
  private double total;

  private TallyPass(boolean byResponse) {
    this.byResponse = byResponse;
  }

  /** The number of rows, with their repeats. */
  public static double ofRows(Blocks<RowBlock> rows) {
    return rows.run(new TallyPass(false)).total;
  }

  static Map<Double, Double> ofResponses(Blocks<RowBlock> rows) {
    return rows.run(new TallyPass(true)).tally;
  }

  @Override
  public TallyPass fresh() {
    return new TallyPass(byResponse);
  }

  @Override
  public void add(RowBlock block) {
    total += Vectors.sum(block.weight());
    for (int i = 0; byResponse && i < block.size(); i++) {
      tally.merge(block.response()[i], block.weight()[i], Double::sum);
    }
  }

  @Override
  public void merge(TallyPass later) {
    total += later.total;
    later.tally.forEach((response, weight) -> tally.merge(response, weight, Double::sum));
  }
}
