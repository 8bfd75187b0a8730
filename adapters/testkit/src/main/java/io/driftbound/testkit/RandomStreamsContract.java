package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link RandomStreams} must do. Each statistical check allows five standard errors, so
 * a sound generator fails one of them about once in a million.
 */
public abstract class RandomStreamsContract {
  private static final int DRAWS = 50_000;

  /** For subclasses. */
  protected RandomStreamsContract() {}

  /** The adapter under test. */
  protected abstract RandomStreams streams();

  /** A seed and an index name one sequence, whatever other streams do meanwhile. */
  @Test
  public void repeatsAStream() {
    RandomStreams streams = streams();
    double[] alone = streams.stream(-7, 3).normals(50);
    RandomStream again = streams.stream(-7, 3);
    RandomStream other = streams.stream(-7, 3);
    for (double expected : alone) {
      other.bits();
      assertThat(again.normal()).isEqualTo(expected);
    }
  }

  /** Streams differ when their seeds or indices do, even in the high bits alone. */
  @Test
  public void separatesStreams() {
    RandomStreams streams = streams();
    long[] names = {0, 1, 2, -1, 1L << 32, 1L << 48, Long.MIN_VALUE};
    List<Long> seen = new ArrayList<>();
    for (long seed : names) {
      for (long index : names) {
        RandomStream stream = streams.stream(seed, index);
        IntStream.range(0, 8).forEach(i -> seen.add(stream.bits()));
      }
    }
    assertThat(seen).doesNotHaveDuplicates();
  }

  /** The first numbers of neighbouring streams are as good as any. */
  @Test
  public void startsNeighbouringStreamsIndependently() {
    RandomStreams streams = streams();
    double[] firsts =
        IntStream.range(0, 4001).mapToDouble(i -> streams.stream(1, i).normal()).toArray();
    assertMean("the first normal", 4000, i -> firsts[i], 0, 1);
    assertMean("its product with the next stream's", 4000, i -> firsts[i] * firsts[i + 1], 0, 1);
  }

  /** Every one of the 64 bits is fair. */
  @Test
  public void givesFairBits() {
    long[] words = LongStream.generate(streams().stream(2, 0)::bits).limit(DRAWS).toArray();
    IntStream.range(0, Long.SIZE)
        .forEach(
            bit ->
                assertMean("bit " + bit, DRAWS, i -> (double) ((words[i] >>> bit) & 1), 0.5, 0.25));
  }

  /** The derived draws have the right ranges and moments. */
  @Test
  public void drawsFromTheRightLaws() {
    RandomStream random = streams().stream(3, 0);
    assertMean("a normal", DRAWS, i -> random.normal(), 0, 1);
    assertMean("its square", DRAWS, i -> Math.pow(random.normal(), 2), 1, 2);
    assertMean("its fourth power", DRAWS, i -> Math.pow(random.normal(), 4), 3, 96);
    assertMean("the product of two", DRAWS, i -> random.normal() * random.normal(), 0, 1);
    assertMean("an exponential", DRAWS, i -> random.exponential(), 1, 1);
    assertMean("a uniform", DRAWS, i -> random.uniform(), 0.5, 1.0 / 12);
    assertThat(LongStream.generate(() -> random.below(3)).limit(200).distinct().toArray())
        .containsExactlyInAnyOrder(0, 1, 2);
  }

  private static void assertMean(
      String what, int count, IntToDoubleFunction draw, double mean, double variance) {
    assertThat(IntStream.range(0, count).mapToDouble(draw).sum() / count)
        .as("the mean of " + what)
        .isCloseTo(mean, within(5 * Math.sqrt(variance / count)));
  }
}
