package io.driftbound.spark.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.util.SizeEstimator;

/**
 * A partition's blocks in long lists. As Spark caches a partition, it keeps measuring all that it
 * has so far, which for single blocks costs as much as parsing them. It only samples a long list.
 */
final class Batches<T> implements Iterator<List<T>> {
  /** A batch must fit in memory, though its partition may spill to disk. */
  private static final long BYTES = 64 << 20;

  private final Iterator<T> blocks;
  private final long bytes;

  Batches(Iterator<T> blocks) {
    this(blocks, BYTES);
  }

  /** Batches of about so many bytes. A block is measured whenever a batch has doubled. */
  Batches(Iterator<T> blocks, long bytes) {
    this.blocks = blocks;
    this.bytes = bytes;
  }

  @Override
  public boolean hasNext() {
    return blocks.hasNext();
  }

  @Override
  public List<T> next() {
    List<T> batch = new ArrayList<>();
    long largest = 1;
    do {
      T block = blocks.next();
      batch.add(block);
      if (Integer.bitCount(batch.size()) == 1) {
        largest = Math.max(largest, SizeEstimator.estimate(block));
      }
    } while (batch.size() * largest < bytes && blocks.hasNext());
    return batch;
  }
}
