package io.driftbound.standard.columns.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Engine;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnFileTest {
  private static final int ROWS = Engine.BLOCK_ROWS + 2;

  @TempDir private Path folder;

  private static void describe(ByteBuffer bytes, String name, int kind, String... texts) {
    Consumer<String> text =
        one ->
            bytes
                .putInt(one.getBytes(StandardCharsets.UTF_8).length)
                .put(one.getBytes(StandardCharsets.UTF_8));
    text.accept(name);
    bytes.putInt(kind).putInt(texts.length);
    Stream.of(texts).forEach(text);
  }

  private static byte[] table() {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("DRIFTBOUND COLUMNS 1\n".getBytes(StandardCharsets.US_ASCII)).putInt(ROWS).putInt(3);
    describe(bytes, "x", 0);
    describe(bytes, "when", 2, "it holds dates");
    describe(bytes, "größe", 1, "lo", "NA");
    IntStream.range(0, ROWS)
        .forEach(
            i -> bytes.putDouble(i == ROWS - 1 ? Double.NEGATIVE_INFINITY : Math.nextUp(i / 3.0)));
    IntStream.range(0, ROWS).forEach(i -> bytes.putInt(i % 3 - 1));
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private List<CellBlock> read(byte[] bytes, String... wanted) throws IOException {
    DataSource source =
        new DataSource(Files.write(folder.resolve("t.dbcolumns"), bytes).toString());
    try (Engine engine = new LocalEngine(1)) {
      return engine
          .read(source, names -> Set.of(wanted), Progress.SILENT)
          .blocks()
          .inMemory()
          .orElseThrow();
    }
  }

  @Test
  void keepsEveryBitAndEachLevelsPlace() throws IOException {
    List<CellBlock> blocks = read(table(), "x", "größe");
    assertThat(blocks.get(1).lines()).containsExactly(ROWS - 1, ROWS);
    assertThat(blocks.get(1).columns().get(0).numbers()[0])
        .isEqualTo(Math.nextUp((ROWS - 2) / 3.0));
    assertThat(blocks.get(1).columns().get(0).text(1)).isEqualTo("-Inf");
    Cells levels = blocks.get(0).columns().get(1);
    assertThat(levels.isMissing(0)).isTrue();
    assertThat(levels.texts()).startsWith(null, "lo", "NA");
    assertThat(levels.numbers()[2]).isEqualTo(1);
  }

  @Test
  void refusesAColumnThatWasLeftOutAndAFileThatIsCutShort() {
    assertThatThrownBy(() -> read(table(), "when"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("it holds dates");
    for (int length : new int[] {0, 25, 60, table().length - 1, table().length + 1}) {
      assertThatThrownBy(() -> read(Arrays.copyOf(table(), length), "x"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cut short");
    }
  }
}
