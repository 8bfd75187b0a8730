package io.driftbound.spark.internal;

import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaSparkContext;

/** Deals out numbered things in runs, whose number depends on the data and not on the cluster. */
final class Runs extends Partitioner {
  private static final long serialVersionUID = 1L;
  private static final int FEWEST = 4;

  private final long count;
  private final int group;
  private final int runs;

  /**
   * Runs of so many groups, which take so many bytes in all.
   *
   * @param group the number of consecutive things that stay together
   */
  Runs(long count, int group, long bytes, JavaSparkContext context) {
    long size = context.getConf().getSizeAsBytes("spark.sql.files.maxPartitionBytes", "64m");
    this.group = group;
    this.count = Math.max(1, count);
    runs = (int) Math.min(this.count, Math.max(FEWEST, bytes / Math.max(1, size)));
  }

  @Override
  public int numPartitions() {
    return runs;
  }

  @Override
  public int getPartition(Object index) {
    return (int) ((Long) index / group * runs / count);
  }
}
