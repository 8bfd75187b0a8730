package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Blocks cached on executors. A lost executor's blocks are rebuilt from their lineage, to the same
 * bits.
 */
final class SparkBlocks<B extends Serializable> implements Blocks<B> {
  /** The most summaries merged in one place, and so the most that reach the driver. */
  private static final int FAN_IN = 32;

  private final JavaRDD<List<Attempt<B>>> batches;
  private boolean closed;

  private SparkBlocks(JavaRDD<List<Attempt<B>>> batches) {
    this.batches = batches;
  }

  /** Computes and caches the blocks, and raises the first failure among them. */
  static <B extends Serializable> Blocks<B> cache(JavaRDD<Attempt<B>> blocks) {
    SparkBlocks<B> cached =
        new SparkBlocks<>(
            blocks
                .<List<Attempt<B>>>mapPartitions(Batches::new)
                .persist(StorageLevel.MEMORY_AND_DISK()));
    List<Attempt<B>> failures =
        StorageFailure.explained(
            cached.open().<Attempt<B>>mapPartitions(SparkBlocks::firstFailure)::collect);
    if (!failures.isEmpty()) {
      cached.close();
      throw new InputException(String.valueOf(failures.get(0).failure()));
    }
    return cached;
  }

  private static <B extends Serializable> Iterator<Attempt<B>> firstFailure(
      Iterator<Attempt<B>> partition) {
    while (partition.hasNext()) {
      Attempt<B> block = partition.next();
      if (block.failure() != null) {
        return List.of(block).iterator();
      }
    }
    return Collections.emptyIterator();
  }

  /** Spark's own tree merges in order of completion, so this one groups by index. */
  @Override
  public <P extends RowPass<B, P>> P run(P pass) {
    JavaPairRDD<Integer, Attempt<P>> level =
        JavaPairRDD.fromJavaRDD(
            open()
                .<Tuple2<Integer, Attempt<P>>>mapPartitionsWithIndex(
                    (index, partition) ->
                        List.of(new Tuple2<>(index, Attempt.to(() -> summarise(pass, partition))))
                            .iterator(),
                    false));
    for (int count = batches.getNumPartitions(); count > FAN_IN; ) {
      count = (count + FAN_IN - 1) / FAN_IN;
      level =
          level
              .groupBy(part -> part._1() / FAN_IN, count)
              .mapValues(parts -> Attempt.to(() -> merged(pass, parts)));
    }
    return merged(pass, StorageFailure.explained(level::collect));
  }

  private static <B extends Serializable, P extends RowPass<B, P>> P summarise(
      P pass, Iterator<Attempt<B>> partition) {
    P summary = pass.fresh();
    partition.forEachRemaining(block -> summary.add(block.get()));
    return summary;
  }

  private static <B, P extends RowPass<B, P>> P merged(
      P pass, Iterable<Tuple2<Integer, Attempt<P>>> parts) {
    SortedMap<Integer, Attempt<P>> ordered = new TreeMap<>();
    parts.forEach(part -> ordered.put(part._1(), part._2()));
    P total = pass.fresh();
    ordered.values().forEach(part -> total.merge(part.get()));
    return total;
  }

  @Override
  public <C extends Serializable> Blocks<C> map(BlockMap<B, C> map) {
    return cache(open().<Attempt<C>>map(block -> Attempt.to(() -> map.apply(block.get()))));
  }

  /** Executors spill to disk if the old blocks and the new do not fit together. */
  @Override
  public <C extends Serializable> Blocks<C> convert(BlockMap<B, C> map) {
    try {
      return map(map);
    } finally {
      close();
    }
  }

  @Override
  public Optional<List<B>> inMemory() {
    return Optional.empty();
  }

  private JavaRDD<Attempt<B>> open() {
    if (closed) {
      throw new IllegalStateException("these blocks are closed");
    }
    return batches.flatMap(List::iterator);
  }

  @Override
  public void close() {
    if (!closed && !batches.context().isStopped()) {
      batches.unpersist(false);
    }
    closed = true;
  }
}
