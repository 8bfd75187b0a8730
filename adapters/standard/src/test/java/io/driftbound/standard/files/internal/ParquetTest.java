package io.driftbound.standard.files.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are PyArrow's, from the script beside them. */
class ParquetTest {
  @TempDir private Path folder;

  private static Path fixture(String name) throws URISyntaxException {
    return Path.of(ParquetTest.class.getResource(name + ".parquet").toURI());
  }

  private static DataSource source(Path path) {
    return new DataSource(path.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "gzip", "brotli", "zstd", "lz4"})
  void everyCodecAndEncodingGivesTheRowsInBlocksOfTheUsualSize(String name) throws Exception {
    Read read = Read.of(source(fixture(name)));
    List<Integer> rows = IntStream.range(0, 1000).boxed().toList();
    assertThat(read.column("n")).isEqualTo(rows.stream().map(Integer::doubleValue).toList());
    assertThat(read.column("x"))
        .isEqualTo(rows.stream().map(i -> i % 7 == 0 ? null : i % 10 / 4.0).toList());
    assertThat(read.column("g"))
        .isEqualTo(
            rows.stream()
                .map(i -> i % 11 == 0 ? null : List.of("Zürich", "Bern", "NA").get(i % 3))
                .toList());
    assertThat(read.contents().blocks()).extracting(CellBlock::size).containsExactly(480, 480, 40);
    assertThat(read.lines()).isEqualTo(LongStream.rangeClosed(1, 1000).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "kinds, truth, TRUE, FALSE",
    "kinds, small, -1.0, 2.0",
    "kinds, unsigned, 4.294967295E9, 2.0",
    "kinds, huge, 9.223372036854776E18, 2.0",
    "kinds, half, -1.5, 5.9604644775390625E-8",
    "kinds, single, 0.25, Inf",
    "kinds, money, -12.5, 0.01",
    "kinds, fortune, -12.5, 0.01",
    "kinds, day, 1969-12-31, 2021-04-01",
    "kinds, millis, 1969-12-31T18:30, 2021-04-01",
    "kinds, nanos, 1969-12-31T18:30, 2021-04-01",
    "int96, nanos, 1969-12-31T18:30, 2021-04-01",
    "kinds, text, a,",
    "kinds, nothing,,"
  })
  void readsEachType(String file, String column, @Nullable String first, @Nullable String second)
      throws Exception {
    Function<String, Object> cell =
        text -> text != null && text.matches("-?\\d+\\.[\\dE-]+") ? Double.valueOf(text) : text;
    assertThat(Read.of(source(fixture(file)), column).column(column))
        .containsExactly(cell.apply(first), cell.apply(second), null);
  }

  @Test
  void aNestedColumnIsRefusedByName() {
    assertThatThrownBy(() -> Read.of(source(fixture("kinds"))))
        .hasMessageContaining("'nested' has several values in each row");
  }

  @Test
  void theUsersMarkersMakeTextsAndNumbersMissing() throws Exception {
    Read read = Read.of(source(fixture("zstd")).withMissingMarkers(List.of("NA", "1")));
    assertThat(read.column("n")).startsWith(0.0, null, 2.0);
    assertThat(read.column("g")).startsWith(null, "Bern", null);
  }

  @Test
  void readsAFolderWithItsPartitions() throws Exception {
    Files.copy(
        fixture("zstd"),
        Files.createDirectories(folder.resolve("year=2020/site=a%2Fb")).resolve("part-0"));
    Files.copy(
        fixture("lz4"),
        Files.createDirectories(folder.resolve("year=2021/site=c")).resolve("part-0"));
    Files.writeString(folder.resolve("_SUCCESS"), "done");
    Read read = Read.of(source(folder));
    assertThat(read.column("n").subList(999, 1001)).containsExactly(999.0, 0.0);
    assertThat(read.column("year").subList(999, 1001)).containsExactly(2020.0, 2021.0);
    assertThat(read.column("site").subList(999, 1001)).containsExactly("a/b", "c");
    Files.copy(fixture("int96"), folder.resolve("z.parquet"));
    assertThatThrownBy(() -> Read.of(source(folder)))
        .hasMessageContaining("z.parquet has no column 'n'");
    Files.writeString(folder.resolve("notes.txt"), "words");
    assertThatThrownBy(() -> Read.of(source(folder)))
        .hasMessageContaining("notes.txt is not Parquet");
  }

  @Test
  void aHeaderMayStartAsParquetDoes() throws IOException {
    Path file = Files.writeString(folder.resolve("light.csv"), "PAR1,y\n3,1\n");
    assertThat(Read.of(source(file)).column("PAR1")).containsExactly(3.0);
  }

  @Test
  void aDamagedFileGivesRowsOrAClearError() throws Exception {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes = Files.readAllBytes(fixture(trial % 2 == 0 ? "zstd" : "kinds"));
      bytes[5 + random.nextInt(bytes.length - 5)] = (byte) random.nextInt();
      Path file =
          Files.write(
              folder.resolve("data"), trial % 10 == 0 ? Arrays.copyOf(bytes, 5 + trial) : bytes);
      try {
        Contents read =
            Read.of(source(file), "n", "x", "g", "truth", "money", "nanos", "text").contents();
        assertThat(read.blocks())
            .allMatch(
                block ->
                    block.columns().stream()
                        .allMatch(cells -> cells.numbers().length == block.size()));
      } catch (InputException e) {
        assertThat(e.getMessage()).contains(file.toString()).doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }
}
