package io.driftbound.approximation.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.Glm;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RandomRows;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gathers the rows to which a rule gives weight, which are few enough for one process to hold. */
public final class RowSelection implements RowPass<RowBlock, RowSelection> {
  private static final long serialVersionUID = 1L;

  private final BlockMap<RowBlock, double[]> factors;
  private final List<RowBlock> pieces = new ArrayList<>();
  private boolean changed;

  /** A selection by a rule that gives each row of a block the factor for its weight. */
  private RowSelection(BlockMap<RowBlock, double[]> factors) {
    this.factors = factors;
  }

  /**
   * So many rows at random. They depend on the rows' order alone, and not on their blocks or lines.
   */
  public static RowSelection subsample(Glm glm, int size, RandomStream random) {
    return glm.rows().run(new RowSelection(uniform(glm.rows(), size, random)));
  }

  /** The rows weighted by their last extra column, which has this name. */
  public static RowSelection coreset(Glm glm, String column) {
    RowSelection selection =
        glm.rows().run(new RowSelection(block -> block.extras()[block.extras().length - 1]));
    if (selection.count() == 0) {
      throw new InputException(
          "The column '" + column + "' gives no row a positive weight, so the coreset is empty.");
    }
    return selection;
  }

  private static BlockMap<RowBlock, double[]> uniform(
      Blocks<RowBlock> rows, int size, RandomStream random) {
    BlockPlaces places = rows.run(new BlockPlaces());
    long count = places.count();
    Require.that(
        size <= count,
        Argument.SIZE,
        "at most the " + Words.count(count) + " rows of the data",
        size);
    // Floyd's algorithm, which makes every set of this size equally likely.
    Set<Long> chosen = new HashSet<>();
    for (long last = count - size; last < count; last++) {
      if (!chosen.add(random.below(last + 1))) {
        chosen.add(last);
      }
    }
    double factor = (double) count / size;
    return block -> {
      long first = places.of(block);
      return Vectors.of(block.size(), i -> chosen.contains(first + i) ? factor : 0);
    };
  }

  @Override
  public RowSelection fresh() {
    return new RowSelection(factors);
  }

  @Override
  public void add(RowBlock block) {
    if (block.size() == 0) {
      return;
    }
    double[] factor = factors.apply(block);
    changed |= IntStream.range(0, block.size()).anyMatch(i -> factor[i] != 1);
    long[] kept = LongStream.range(0, block.size()).filter(i -> factor[(int) i] > 0).toArray();
    if (kept.length > 0) {
      double[] weight = Vectors.of(block.size(), i -> factor[i] * block.weight()[i]);
      pieces.add(RandomRows.of(List.of(block.withWeight(weight))).select(kept));
    }
  }

  @Override
  public void merge(RowSelection later) {
    pieces.addAll(later.pieces);
    changed |= later.changed;
  }

  /** The number of rows kept. */
  public long count() {
    return pieces.stream().mapToLong(RowBlock::size).sum();
  }

  /** Whether every row was kept with its own weight. */
  public boolean isEverything() {
    return !changed;
  }

  /** The rows kept, in full blocks. */
  public List<RowBlock> blocks() {
    RandomRows rows = RandomRows.of(pieces);
    List<RowBlock> blocks = new ArrayList<>();
    for (long from = 0; from < rows.count(); from += Engine.BLOCK_ROWS) {
      blocks.add(
          rows.select(
              LongStream.range(from, Math.min(rows.count(), from + Engine.BLOCK_ROWS)).toArray()));
    }
    return blocks;
  }
}
