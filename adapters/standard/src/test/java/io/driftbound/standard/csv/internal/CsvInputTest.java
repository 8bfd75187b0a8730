package io.driftbound.standard.csv.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.table.DataSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest {
  private static final String CLEAN =
      "y,dose,town\n1,0.5,Zürich\n0,-1250.75,Bern\n1,NA,Genf\n0,3,Bern\n";

  private static void assertClean(Table table) {
    assertThat(table.names()).containsExactly("y", "dose", "town");
    assertThat(table.column(0)).containsExactly(1.0, 0.0, 1.0, 0.0);
    assertThat(table.column(1)).containsExactly(0.5, -1250.75, null, 3.0);
    assertThat(table.column(2)).containsExactly("Zürich", "Bern", "Genf", "Bern");
  }

  private static String withRowNames(String header, String format) {
    List<String> lines = CLEAN.lines().toList();
    return header
        + lines.get(0)
        + IntStream.range(1, 5)
            .mapToObj(i -> format.formatted(i) + lines.get(i))
            .collect(Collectors.joining());
  }

  static Stream<String> layouts() {
    String continental = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN + "\u001a",
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", "\n\n,,\n  \n"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(',', ';'),
        CLEAN.replace(",", "  ").replace("\n", " \n "),
        CLEAN.replace(",", " ,\u00a0"),
        CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("\n", ",\n").replace("town,", "town"),
        CLEAN.replace("NA", ""),
        CLEAN.replace("NA", "NaN"),
        CLEAN.replace("ü", "u\u0308").replace('-', '−'),
        CLEAN.replace("-1250.75", "\"-1,250.75\""),
        CLEAN.replace("0.5", "+5E-1"),
        CLEAN.replace("0.5", "\"0,5\"").replace("-1250.75", "\"-1250,75\""),
        continental,
        continental.replace(';', '\t'),
        continental.replace("1250", "1.250"),
        continental.replace("1250", "1\u202f250"),
        "sep=;\n" + continental,
        "Doses, spring 2020\n" + continental,
        "[Trial] results\n" + CLEAN,
        "{draft}\n" + CLEAN,
        "Trial results\n" + CLEAN,
        "\"Trial results\n" + CLEAN,
        "Trial results,,\nExported,2020-01-05,\n,,\n" + CLEAN,
        "Doses, towns, outcomes\n" + CLEAN,
        "Doses,towns,outcomes\n\n" + CLEAN,
        "# made by \"a tool\n" + CLEAN.replace("Genf\n", "Genf\n# it's 5\" long\n") + "#\n",
        "# " + CLEAN,
        withRowNames("\"\",", "\n\"%d\","),
        withRowNames(",", "\n%d,"),
        withRowNames("", "\n\"row%d\","),
        withRowNames("", "\n\"%d\",").replace(',', ' '));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everyLayoutGivesTheCleanTable(String text) {
    assertClean(Table.read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAByteOrderMark(String charset) {
    Table table = Table.read(Table.FILE, ("\ufeff" + CLEAN).getBytes(Charset.forName(charset)));
    assertClean(table);
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void readsUnmarkedEncodingsAndSaysWhenItGuesses() {
    assertClean(Table.read(Table.FILE, CLEAN.getBytes(StandardCharsets.UTF_16LE)));
    Table legacy = Table.read(Table.FILE, CLEAN.getBytes(Charset.forName("windows-1252")));
    assertClean(legacy);
    assertThat(legacy.warnings()).singleElement().asString().contains(Argument.ENCODING.toString());
    byte[] polish = "y,town\n1,Łódź\n".getBytes(Charset.forName("windows-1250"));
    assertThat(Table.read(Table.FILE.withEncoding("windows-1250"), polish).column(1))
        .containsExactly("Łódź");
    assertThatThrownBy(() -> Table.read(Table.FILE.withEncoding("UTF-8"), polish))
        .hasMessageContaining("encoding");
    assertThatThrownBy(() -> Table.read(Table.FILE.withEncoding("klingon"), polish))
        .hasMessageContaining("unknown");
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesOneCutShort() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : List.of(CLEAN.substring(0, 20), CLEAN.substring(20))) {
      try (OutputStream gzip = new GZIPOutputStream(bytes)) {
        gzip.write(part.getBytes(UTF_8));
      }
    }
    assertClean(Table.read(Table.FILE, bytes.toByteArray()));
    assertThatThrownBy(
            () -> Table.read(Table.FILE, Arrays.copyOf(bytes.toByteArray(), bytes.size() - 12)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void hashesTheBytesAsTheyAre() {
    // From sha256sum.
    assertThat(Table.read("abc").sha256())
        .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  }

  @Test
  void aMarkThatCouldMeanThousandsIsNotGuessed() {
    String commas = "y,x\n1,\"1,250\"\n0,7\n";
    assertThat(Table.read(commas).column(1)).containsExactly("1,250", 7.0);
    assertThat(Table.read(Table.FILE.withDecimalMark('.'), commas).column(1))
        .containsExactly(1250.0, 7.0);
    assertThat(Table.read(Table.FILE.withDecimalMark(','), commas).column(1))
        .containsExactly(1.25, 7.0);
    assertThat(Table.read("y;x\n1;1.250\n0;7\n").column(1)).containsExactly("1.250", 7.0);
    Table continental = Table.read("y;x\n1;1,250\n0;7\n");
    assertThat(continental.column(1)).containsExactly(1.25, 7.0);
    assertThat(continental.warnings())
        .singleElement()
        .asString()
        .contains(Argument.DECIMAL.of(".").toString());
  }

  @Test
  void optionsOverrideWhatIsDetected() {
    DataSource source =
        Table.FILE.withDelimiter(':').withSkippedLines(1).withMissingMarkers(List.of("?", "-99"));
    Table table = Table.read(source, "a:b\ny:x\n?:NA\n-99,0:1,5\n");
    assertThat(table.names()).containsExactly("y", "x");
    assertThat(table.column(0)).containsExactly(null, null);
    assertThat(table.column(1)).containsExactly("NA", 1.5);
  }

  @Test
  void keepsLineNumbersThroughQuotesAndComments() {
    Table table =
        Table.read("# top\r\nid,note\r\n#1,\"two\r\nlines\"\r\n\r\n# aside\r\n#2,5'11\"\r\n");
    assertThat(table.rows()).containsExactly(List.of("#1", "two\nlines"), List.of("#2", "5'11\""));
    assertThat(table.lines()).containsExactly(3L, 7L);
    assertThat(table.comments())
        .containsExactly(new Comment(1, "# top"), new Comment(6, "# aside"));
  }

  @Test
  void namesTheColumnsOfBareNumbers() {
    Table bare = Table.read("1.5e+00 2.0e+00\n3.0e+00 4.0e+00\n");
    assertThat(bare.names()).containsExactly("V1", "V2");
    assertThat(bare.column(0)).containsExactly(1.5, 3.0);
    assertThat(Table.read("0,1\n0.5,2.5\n1.5,3.5\n").names()).containsExactly("0", "1");
    assertThat(Table.read("y,2019,2020\n1,2,3\n0,5,6\n").names())
        .containsExactly("y", "2019", "2020");
  }

  @Test
  void warnsOfATitleAndAnUnnamedColumn() {
    assertThat(Table.read("Title\n" + CLEAN).warnings())
        .singleElement()
        .asString()
        .contains("line 2", Argument.SKIP.toString());
    assertThat(Table.read("y,,x\n1,2,3\n0,5,6\n").warnings())
        .singleElement()
        .asString()
        .contains("column 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,-1247.25,\n",
        "TOTAL (n = 4),,",
        ",,Grand total\r\n\r\n",
        "\nSumme,-1247,\nMean,-415.75,\n\nSource: a survey\n",
        ",,\nSource: a survey\nMade in 2020,,\n"
      })
  void leavesOutTotalsAndNotesUnderTheTable(String footer) {
    Table table = Table.read(CLEAN + footer);
    assertClean(table);
    assertThat(table.warnings()).singleElement().asString().contains("is left out");
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 1_919, 1_920, 1_921, 3_840, 6_000})
  void findsTotalsWhereverTheLastChunkEnds(int rows) {
    Table table = Table.read("id,x\n" + "a,1\n".repeat(rows) + "Total,7\nCount,9\n");
    assertThat(table.rows()).hasSize(rows).containsOnly(List.of("a", 1.0));
    assertThat(table.warnings())
        .singleElement()
        .asString()
        .contains("line " + (rows + 2) + " holds totals");
  }

  @Test
  void keepsARowWhoseLabelIsACategoryOrAName() {
    Table repeated = Table.read("knee,x\n" + "Partial,1\nTotal,2\n".repeat(20));
    assertThat(repeated.rows()).hasSize(40);
    assertThat(repeated.warnings())
        .singleElement()
        .asString()
        .contains("line 3 is labelled 'Total'");
    assertThat(Table.read("knee,well,ill\nPartial,10,30\nTotal,20,5\n").rows()).hasSize(2);
    assertThat(Table.read("firm,x\n" + "BP,1\n".repeat(20) + "Total Energies,2\n").rows())
        .hasSize(21);
  }

  static Stream<Arguments> faults() {
    String longest = "x".repeat(1 << 20);
    return Stream.of(
        Arguments.of("", "no header"),
        Arguments.of(CLEAN + "1,2\n", "line 6 has 2 fields, but the header has 3"),
        Arguments.of(CLEAN + "1,2,a,b\n", "line 6 has 4 fields"),
        Arguments.of("y,x\n1,2,5\n0,3,5\n", "line 2 has 3 fields"),
        Arguments.of("y\n1,5\n2,5\n7,25\n", "set delimiter"),
        Arguments.of(CLEAN + "1,2,\"a\n1,2,b\n", "line 6 opens a quote"),
        Arguments.of(
            "y,x,x\n1,2,3\n", "'x' is repeated in the header of data.csv: columns 2 and 3"),
        Arguments.of(CLEAN + "1,2," + longest + "\n", "line 6 is longer than the limit of 1 MiB"),
        Arguments.of(longest.repeat(5), "line 1 is longer"),
        Arguments.of(CLEAN.replace("Genf", "Ge\0nf"), "line 4 has a NUL"),
        Arguments.of(CLEAN.replace("dose", "dose\0"), "line 1 has a NUL"),
        Arguments.of(CLEAN + "1,2,a\n".repeat(999) + "1,2,\"a\n\0\"\n", "line 1006 has a NUL"),
        Arguments.of("\1\2\0\0\3\4 and so on", "it is binary"),
        Arguments.of("[{\"y\": 1, \"x\": 2}]", "a JSON file"),
        Arguments.of("\ufeff{\n  \"y\": [1, 0]\n}", "a JSON file"),
        Arguments.of("[[1, 2], [0, 3]]", "a JSON file"),
        Arguments.of("<!DOCTYPE html>\n<html>", "an HTML or XML file"),
        Arguments.of("PK\u0003\u0004....", "Excel workbook"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void saysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> Table.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesAFileThatCannotBeRead(@TempDir Path folder) {
    assertThatThrownBy(() -> CsvInput.open(new DataSource(folder + "/none.csv"), HashSet::new))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> CsvInput.open(new DataSource(folder.toString()), HashSet::new))
        .hasMessageContaining("folder");
  }
}
