package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RandomRows;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowPass;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What every {@link Engine} must do. One engine is started for the whole suite. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class EngineContract {
  private static final int BLOCKS = 150;
  private static final int ROWS = 2 * Engine.BLOCK_ROWS + 7;

  private @Nullable Engine started;

  /** For subclasses. */
  protected EngineContract() {}

  /** Starts the engine, which the suite closes. */
  protected abstract Engine engine();

  /** Closes the engine. */
  @AfterAll
  public void closeEngine() {
    if (started != null) {
      started.close();
    }
  }

  /** Each block is seen once, and summaries merge in the blocks' order. */
  @Test
  public void runsOverEveryBlockInOrder() {
    try (Blocks<Integer> blocks = running().hold(numbers(0))) {
      assertThat(contents(blocks)).isEqualTo(numbers(0));
      assertThat(contents(blocks)).as("a second pass").isEqualTo(numbers(0));
      blocks.inMemory().ifPresent(held -> assertThat(held).isEqualTo(numbers(0)));
    }
  }

  /** The pass that is given is only a pattern. */
  @Test
  public void startsFromFreshSummaries() {
    Collect<Integer> used = new Collect<>();
    used.add(-1);
    try (Blocks<Integer> blocks = running().hold(numbers(0))) {
      assertThat(blocks.run(used).seen).isEqualTo(numbers(0));
      assertThat(used.seen).containsExactly(-1);
    }
  }

  /** No blocks give an empty summary. */
  @Test
  public void runsOverNoBlocks() {
    try (Blocks<Integer> blocks = running().hold(List.<Integer>of())) {
      assertThat(contents(blocks)).isEmpty();
    }
  }

  /** Mapped blocks keep their order, and outlive the blocks from which they came. */
  @Test
  public void mapsAndConvertsInOrder() {
    Blocks<Integer> mapped;
    try (Blocks<Integer> blocks = running().hold(numbers(0))) {
      mapped = blocks.map(n -> n + 1);
      assertThat(contents(blocks)).as("the blocks that were mapped").isEqualTo(numbers(0));
    }
    assertThat(contents(mapped)).isEqualTo(numbers(1));
    try (Blocks<Integer> converted = mapped.convert(n -> n + 1)) {
      assertThat(contents(converted)).isEqualTo(numbers(2));
    }
  }

  /** A user's error is not wrapped, and does not spoil the blocks. */
  @Test
  public void passesAnInputExceptionThrough() {
    try (Blocks<Integer> blocks = running().hold(numbers(0))) {
      assertThatThrownBy(() -> blocks.run(new Refuse()))
          .isInstanceOf(InputException.class)
          .hasMessage("Block 77 is bad.");
      assertThatThrownBy(() -> contents(blocks.map(Refuse::checked)))
          .isInstanceOf(InputException.class)
          .hasMessage("Block 77 is bad.");
      assertThat(contents(blocks)).isEqualTo(numbers(0));
    }
  }

  /** Minibatch methods get the rows that they ask for, or are told that they cannot. */
  @Test
  public void offersSingleRowsOrRefuses() {
    try (Blocks<RowBlock> blocks = running().hold(List.of(rows(0, 1, 2), rows(3), rows(4, 5)))) {
      if (blocks.inMemory().isPresent()) {
        assertThat(RandomRows.of(blocks, "A test").select(5, 0, 3).response())
            .containsExactly(5, 0, 3);
      } else {
        assertThatThrownBy(() -> RandomRows.of(blocks, "A test"))
            .isInstanceOf(InputException.class);
      }
    }
  }

  /** The wanted columns arrive in the file's order, with their lines and the file's hash. */
  @Test
  public void readsACsvFile(@TempDir Path folder) throws IOException, NoSuchAlgorithmException {
    StringBuilder text = new StringBuilder("y,unused,group\n");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      text.append(i == 5 ? "NA" : i + ".5").append(",0,\"a, ").append(i % 3).append("\"\n");
      expected.add((i + 2) + ":" + (i == 5 ? "missing" : i + 0.5) + ":a, " + i % 3);
    }
    Path file = Files.writeString(folder.resolve("table.csv"), text);
    DataTable table =
        running()
            .read(new DataSource(file.toString()), names -> Set.of("group", "y"), Progress.SILENT);
    assertThat(table.names()).containsExactly("y", "group");
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    assertThat(table.sha256()).isEqualTo(HexFormat.of().formatHex(hash));
    List<String> rows = new ArrayList<>();
    try (Blocks<CellBlock> blocks = table.blocks()) {
      for (CellBlock block : contents(blocks)) {
        assertThat(block.size()).isLessThanOrEqualTo(Engine.BLOCK_ROWS);
        Cells y = block.columns().get(0);
        for (int i = 0; i < block.size(); i++) {
          String value = y.isMissing(i) ? "missing" : Double.toString(y.numbers()[i]);
          rows.add(block.lines()[i] + ":" + value + ":" + block.columns().get(1).text(i));
        }
      }
    }
    assertThat(rows).isEqualTo(expected);
  }

  /** A file that is not there is the user's error, and is named. */
  @Test
  public void refusesAMissingFile(@TempDir Path folder) {
    DataSource source = new DataSource(folder.resolve("absent.csv").toString());
    assertThatThrownBy(() -> running().read(source, Set::copyOf, Progress.SILENT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.csv");
  }

  private Engine running() {
    if (started == null) {
      started = engine();
    }
    return started;
  }

  private static RowBlock rows(double... values) {
    return new RowBlock(
        new double[][] {values}, values, values, values, new double[0][], new long[values.length]);
  }

  private static List<Integer> numbers(int from) {
    return IntStream.range(from, from + BLOCKS).boxed().toList();
  }

  private static <B extends Serializable> List<B> contents(Blocks<B> blocks) {
    return blocks.run(new Collect<B>()).seen;
  }

  private static final class Collect<B> implements RowPass<B, Collect<B>> {
    private static final long serialVersionUID = 1L;

    private final List<B> seen = new ArrayList<>();

    @Override
    public Collect<B> fresh() {
      return new Collect<>();
    }

    @Override
    public void add(B block) {
      seen.add(block);
    }

    @Override
    public void merge(Collect<B> later) {
      seen.addAll(later.seen);
    }
  }

  private record Refuse() implements RowPass<Integer, Refuse> {
    static Integer checked(Integer block) {
      if (block == 77) {
        throw new InputException("Block 77 is bad.");
      }
      return block;
    }

    @Override
    public Refuse fresh() {
      return this;
    }

    @Override
    public void add(Integer block) {
      checked(block);
    }

    @Override
    public void merge(Refuse later) {}
  }
}
