package io.driftbound.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchesTest {
  private static List<List<byte[]>> batches(List<byte[]> blocks, long bytes) {
    List<List<byte[]>> batches = new ArrayList<>();
    new Batches<>(blocks.iterator(), bytes).forEachRemaining(batches::add);
    return batches;
  }

  @Test
  void keepsEveryBlockInOrderAndEndsABatchOnceItIsFull() {
    List<byte[]> blocks = Stream.generate(() -> new byte[10_000]).limit(25).toList();
    List<List<byte[]>> batches = batches(blocks, 100_000);

    assertThat(batches).extracting(List::size).containsExactly(10, 10, 5);
    assertThat(batches.stream().flatMap(List::stream).toList()).isEqualTo(blocks);
  }

  @Test
  void isNotMisledByASmallFirstBlock() {
    List<byte[]> blocks =
        Stream.concat(Stream.of(new byte[1]), Stream.generate(() -> new byte[10_000]).limit(14))
            .toList();

    assertThat(batches(blocks, 100_000)).extracting(List::size).containsExactly(10, 5);
  }

  @Test
  void givesAnOversizedBlockItsOwnBatchAndAnEmptyPartitionNone() {
    assertThat(batches(List.of(new byte[500], new byte[500]), 100))
        .extracting(List::size)
        .containsExactly(1, 1);
    assertThat(batches(List.of(), 100)).isEmpty();
  }
}
