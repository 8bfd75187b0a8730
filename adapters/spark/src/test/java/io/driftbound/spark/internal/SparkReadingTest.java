package io.driftbound.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowPass;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cells that Spark reads, and their order, with partitions small enough to cut every file. */
class SparkReadingTest {
  private static Engine spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        SparkEngine.start(
            Map.of(
                "spark.master", "local[1]",
                "spark.sql.files.maxPartitionBytes", "16k",
                "spark.sql.shuffle.partitions", "2",
                "spark.hadoop.fs.flaky.impl", FlakyFileSystem.class.getName()));
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  /** Each row as its line and its cells, and each block's size. */
  private record Listing(List<String> rows, List<Integer> sizes)
      implements RowPass<CellBlock, Listing> {
    Listing() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public Listing fresh() {
      return new Listing();
    }

    @Override
    public void add(CellBlock block) {
      sizes.add(block.size());
      for (int i = 0; i < block.size(); i++) {
        int row = i;
        rows.add(
            block.columns().stream()
                .map(cells -> cells.text(row) == null ? "" + cells.numbers()[row] : cells.text(row))
                .collect(Collectors.joining("|", block.lines()[i] + ":", "")));
      }
    }

    @Override
    public void merge(Listing later) {
      rows.addAll(later.rows);
      sizes.addAll(later.sizes);
    }
  }

  private static Listing read(Engine engine, DataSource source) {
    try (Blocks<CellBlock> blocks = engine.read(source, Set::copyOf, Progress.SILENT).blocks()) {
      return blocks.run(new Listing());
    }
  }

  private static Listing read(Object location) {
    return read(spark, new DataSource(location.toString()));
  }

  private static Listing readLocally(DataSource source) {
    try (Engine local = new LocalEngine(1)) {
      return read(local, source);
    }
  }

  /** Every record has a quoted line break, after which comes what looks like another record. */
  private static String treacherous(String lineEnd) {
    return IntStream.range(0, 9000)
        .mapToObj(i -> i + ",\"a \"\"b\"\"\n7,c\"," + (i < 5000 ? "5\" nail" : "é") + "\n")
        .collect(Collectors.joining("", "id,note,size\n", ""))
        .replace("\n", lineEnd);
  }

  @ParameterizedTest
  @CsvSource({
    "plain, UTF-8, true",
    "windows, UTF-8, true",
    "old-mac, windows-1252, true",
    "declared, ISO-8859-1, false",
    "commented, UTF-8, false",
    "wide, UTF-16, false",
    "gzipped, UTF-8, false"
  })
  void aCsvFileIsReadInRangesWhereItCanBeAndAlwaysAsItIsLocally(
      String kind, Charset charset, boolean inRanges) throws IOException {
    String text =
        switch (kind) {
          case "windows" -> "\ufeff# An export\r\n" + treacherous("\r\n");
          case "old-mac" -> treacherous("\r");
          case "commented" -> treacherous("\n").replace("\n6000,", "\n# it's \"late\n6000,");
          default -> treacherous("\n");
        };
    Path file = folder.resolve("data.csv");
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out = kind.equals("gzipped") ? new GZIPOutputStream(raw) : raw) {
      out.write(text.getBytes(charset));
    }
    DataSource plain = new DataSource(file.toString());
    DataSource source = kind.equals("declared") ? plain.withEncoding(charset.name()) : plain;
    Listing listing = read(spark, source);
    assertThat(listing.rows()).hasSize(9000);
    assertThat(listing).isEqualTo(readLocally(source));
    DataFiles files =
        DataFiles.find(source, SparkSession.active().sparkContext().hadoopConfiguration());
    assertThat(CsvSurvey.of(files, files.paths().get(0), Set.of("id")).isSeekable())
        .isEqualTo(inRanges);
  }

  @Test
  void aFailedOpeningIsTriedAgain() throws IOException {
    Path csv = Files.writeString(folder.resolve("data.csv"), treacherous("\n"));
    assertThat(read("flaky:" + csv)).isEqualTo(readLocally(new DataSource(csv.toString())));
    assertThat(FlakyFileSystem.openings(csv)).as("one for each range, and more").isGreaterThan(9);
  }

  @Test
  void aFileThatNeverOpensIsBadInputOnceSparkGivesUp() throws IOException {
    Path csv = Files.writeString(folder.resolve("down.csv"), "y\n1\n", StandardCharsets.UTF_8);
    assertThatThrownBy(() -> read("flaky:" + csv))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("down.csv", "the storage is busy");
    assertThat(FlakyFileSystem.openings(csv)).isEqualTo(4);
  }

  /** One Parquet file of the ids in a range, in row groups of a hundred or so. */
  private Path parquet(String name, int from, int to, String... columns) throws IOException {
    Path scratch = Files.createTempDirectory(folder, "_scratch");
    SparkSession.active()
        .range(from, to, 1, 1)
        .selectExpr(columns)
        .write()
        .mode("overwrite")
        .option("parquet.block.size", 1000)
        .parquet(scratch.toString());
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    try (Stream<Path> written = Files.list(scratch)) {
      return Files.move(
          written.filter(part -> part.toString().endsWith(".parquet")).findAny().orElseThrow(),
          file);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void parquetRowsComeInOrderOfNameFromEverySubfolderWhateverTheCores(int cores)
      throws IOException {
    String[] columns = {"id", "if(id % 700 = 0, 'a', null) as note"};
    parquet("table/a b.parquet", 0, 100, columns);
    parquet("table/a!/deep/c.parquet", 100, 5000, columns);
    parquet("table/d.parquet", 5000, 6000, columns);
    SparkSession.active().conf().set("spark.sql.files.minPartitionNum", cores);
    SparkSession.active().conf().set("spark.sql.files.openCostInBytes", 1);
    Listing listing = read(folder.resolve("table"));
    assertThat(listing.rows())
        .isEqualTo(
            IntStream.range(0, 6000)
                .mapToObj(i -> (i + 1) + ":" + i + ".0|" + (i % 700 == 0 ? "a" : "NaN"))
                .toList());
    assertThat(listing.sizes().subList(0, 12)).containsOnly(Engine.BLOCK_ROWS);
  }

  @Test
  void aParquetPathIsNoPatternAndItsFoldersStillNameColumns() throws IOException {
    parquet("t1/k=9/a.parquet", 9, 10, "id");
    Path file = parquet("t[1]/k=3/a*.parquet", 0, 1, "id");
    parquet("t[1]/k=3/ab.parquet", 1, 2, "id");
    parquet("t[1]/k=4/{a}.parquet", 2, 3, "id");
    assertThat(read(file).rows()).containsExactly("1:0.0");
    assertThat(read(folder.resolve("t[1]")).rows())
        .containsExactly("1:0.0|3.0", "2:1.0|3.0", "3:2.0|4.0");
  }

  @Test
  void parquetHonoursTheMarkersOfMissingCells() throws IOException {
    Path file = parquet("a.parquet", 0, 2, "id - 99 as n", "if(id = 0, 'NA', '?') as t");
    DataSource source = new DataSource(file.toString()).withMissingMarkers(List.of("-99", "?"));
    assertThat(read(spark, source).rows()).containsExactly("1:NaN|NA", "2:-98.0|NaN");
    assertThat(read(spark, new DataSource(file.toString())).rows())
        .containsExactly("1:-99.0|NA", "2:-98.0|?");
  }
}
