package io.driftbound.standard.files.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.table.DataSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static final String MAIN =
      "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String PLAIN = rows(1, "y|x", "1|2.5", "0|-3");

  @TempDir private Path folder;

  /**
   * The parts of a workbook, whose styles are: none, a date, a custom date, a percentage, a time,
   * "days".
   */
  private final Map<String, String> parts = new LinkedHashMap<>();

  /** Rows from some line on. Bars separate cells: numbers, texts, or XML whose place is @. */
  private static String rows(int first, String... rows) {
    StringBuilder xml = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      xml.append("<row r='").append(first + i).append("'>");
      String[] cells = rows[i].split("\\|", -1);
      for (int j = 0; j < cells.length; j++) {
        String cell = cells[j];
        if (cell.matches("[-\\d.E]+")) {
          cell = "<c @><v>" + cell + "</v></c>";
        } else if (!cell.isEmpty() && !cell.startsWith("<")) {
          cell = "<c @ t='inlineStr'><is><t>" + cell + "</t></is></c>";
        }
        xml.append(cell.replace("@", "r='" + (char) ('A' + j) + (first + i) + "'"));
      }
      xml.append("</row>");
    }
    return xml.toString();
  }

  /** Sets out a workbook whose sheets are called A, B and so on. */
  private void book(String... sheets) {
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int k = 0; k < sheets.length; k++) {
      list.append("<sheet name='%c' sheetId='%d' r:id='r%d'/>".formatted('A' + k, k + 1, k));
      links.append("<Relationship Id='r%d' Target='s%d.xml'/>".formatted(k, k));
      parts.put(
          "xl/s" + k + ".xml",
          "<worksheet " + MAIN + "><sheetData>" + sheets[k] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/><Override PartName='/xl/strings.xml' ContentType='%1$ssharedStrings+xml'/></Types>"
            .formatted(TYPE));
    parts.put(
        "xl/workbook.xml",
        "<workbook %s xmlns:r='%s'><workbookPr/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, RELATIONS, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/strings.xml", "<sst><si><r><t>Zü</t></r><r><t>rich</t></r></si></sst>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='[$-407]d\\. mmmm yyyy hh:mm'/>"
            + "<numFmt numFmtId='165' formatCode='0 \"days\";[Red]General'/><cellXfs>"
            + IntStream.of(0, 14, 164, 9, 21, 165)
                .mapToObj(id -> "<xf numFmtId='" + id + "'/>")
                .collect(Collectors.joining())
            + "</cellXfs></styleSheet>");
  }

  private void edit(String part, String from, String to) {
    parts.put(part, parts.get(part).replace(from, to));
  }

  private byte[] zipped() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private DataSource saved(byte[] bytes) throws IOException {
    return new DataSource(Files.write(folder.resolve("book"), bytes).toString());
  }

  private DataSource saved() throws IOException {
    return saved(zipped());
  }

  @Test
  void findsATableAmongTitlesGapsNotesAndTotals() throws IOException {
    book(
        rows(1, "Trial results")
            + rows(3, "||y|dose\nin mg||town", "||1|0.5||<c @ t='s'><v>0</v></c>||check this")
            + rows(6, "||0|1.255||\"Bern\"", "||1|2||#1", "||Total|3.755")
            + rows(10, "Source: a survey"));
    Read read = Read.of(saved());
    assertThat(read.contents().names()).containsExactly("y", "dose in mg", "town");
    assertThat(read.column("dose in mg")).containsExactly(0.5, 1.255, 2.0);
    assertThat(read.column("town")).containsExactly("Zürich", "\"Bern\"", "#1");
    assertThat(read.lines()).containsExactly(4, 6, 7);
    assertThat(String.join(" ", read.contents().warnings()))
        .contains("line 3", "line 8 holds totals");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          <c @ s='1'><v>44287</v></c>; 2021-04-01
          <c @ s='1'><v>59</v></c>; 1900-02-28
          <c @ s='2'><v>44287.75</v></c>; 2021-04-01T18:00
          <c @ t="d"><v>2021-04-01T00:00:00</v></c>; 2021-04-01
          <c @ s='1'><f>A2+1</f><v>44288</v></c>; 2021-04-02
          <c @ s='3'><v>0.55</v></c>; 0.55
          <c @ s='4'><v>0.25</v></c>; 0.25
          <c @ s='5'><v>7</v></c>; 7.0
          1.2345678901234567E-5; 1.2345678901234568E-5
          <c @ t='b'><v>1</v></c>; TRUE
          <c @><f>1/8</f><v>0.125</v></c>; 0.125
          <c @ t='str'><f>"a"</f><v>a_x000D_b</v></c>; a b
          <c @ t='e'><f>1/0</f><v>#DIV/0!</v></c>; #DIV/0!
          <c @ t='e'><v>#N/A</v></c>; null
          12,5; 12.5
          """)
  void readsEachKindOfCellByItsStoredValue(String cell, String expected) throws IOException {
    book(rows(1, "y|x", "1.255|" + cell, "0|1"));
    Read read = Read.of(saved());
    assertThat(String.valueOf(read.column("x").get(0))).isEqualTo(expected);
    assertThat(read.column("y")).containsExactly(1.255, 0.0);
  }

  @Test
  void countsDaysFrom1904IfTheWorkbookDoes() throws IOException {
    book(rows(1, "y|x", "1|<c @ s='1'><v>42825</v></c>"));
    edit("xl/workbook.xml", "<workbookPr/>", "<workbookPr date1904='1'/>");
    assertThat(Read.of(saved()).column("x")).containsExactly("2021-04-01");
  }

  @Test
  void readsAStrictWorkbookWithNoStylesFromStandardInput() throws IOException {
    book(PLAIN);
    edit("xl/workbook.xml", RELATIONS, "http://purl.oclc.org/ooxml/officeDocument/relationships");
    parts.remove("xl/styles.xml");
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(zipped()));
    try {
      assertThat(Read.of(new DataSource("-")).column("x")).containsExactly(2.5, -3.0);
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void aFormulaWithNoStoredValueIsRefusedOnlyIfItIsNeeded() throws IOException {
    String none = "<c @><f>A2</f><v></v></c>";
    book(rows(1, "y|x|z", "1|" + none + "|<c @><f>A2</f><v>1</v></c>", "0|" + none + "|" + none));
    assertThat(Read.of(saved(), "y", "z").column("z")).containsExactly(1.0, null);
    assertThatThrownBy(() -> Read.of(saved()))
        .hasMessageContaining("'x' has a formula with no stored value on line 2");
  }

  @Test
  void takesTheFirstSheetThatShowsCellsUnlessOneIsNamed() throws IOException {
    book(rows(1, "old", "1"), "", PLAIN, rows(1, "other", "7"));
    edit("xl/workbook.xml", "name='A'", "name='A' state='hidden'");
    DataSource source = saved();
    assertThat(Read.of(source).contents().warnings())
        .singleElement()
        .asString()
        .contains("'C' was read, and not 'D'", Argument.SHEET.toString());
    for (String name : List.of("d", "4")) {
      assertThat(Read.of(source.withSheet(name)).column("other")).containsExactly(7.0);
      assertThat(Read.of(source.withSheet(name)).contents().warnings()).isEmpty();
    }
    assertThatThrownBy(() -> Read.of(source.withSheet("Z")))
        .hasMessageContaining("no sheet 'Z'. The choices are 'A', 'B'");
    assertThatThrownBy(() -> Read.of(source.withSheet("B")))
        .hasMessageContaining("no cells in 'B'");
    assertThatThrownBy(
            () -> Read.of(saved("y\n1\n".getBytes(StandardCharsets.UTF_8)).withSheet("A")))
        .hasMessageContaining("is no Excel workbook");
  }

  @Test
  void refusesWhatUnpacksPastTheLimitWhetherItSaysSoOrNot() throws IOException {
    book(PLAIN);
    parts.put("xl/padding.xml", " ".repeat(65 << 20));
    byte[] bytes = zipped();
    assertThatThrownBy(() -> Read.of(saved(bytes)))
        .hasMessageContaining("more than the limit of 64 MiB");
    int entry = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, 100);
    assertThatThrownBy(() -> Read.of(saved(bytes)))
        .hasMessageContaining("more than its stated size");
  }

  @Test
  void refusesOneLongTextInManyCells() throws IOException {
    book(rows(1, Collections.nCopies(80, "<c @ t='s'><v>0</v></c>").toArray(String[]::new)));
    edit("xl/strings.xml", "rich", "x".repeat(1_000_000));
    assertThatThrownBy(() -> Read.of(saved())).hasMessageContaining("more than the limit");
  }

  @Test
  void namesWhatIsDamagedOrIsAnotherKindOfArchive() throws IOException {
    book(PLAIN);
    assertThatThrownBy(() -> Read.of(saved(Arrays.copyOf(zipped(), 400))))
        .hasMessageContaining("cut short");
    edit("xl/s0.xml", "</row></sheetData>", "");
    assertThatThrownBy(() -> Read.of(saved()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
    parts.clear();
    parts.put("data.csv", "y\n1\n");
    assertThatThrownBy(() -> Read.of(saved())).hasMessageContaining("no Excel workbook. Unpack it");
    parts.put("content.xml", "");
    assertThatThrownBy(() -> Read.of(saved())).hasMessageContaining("OpenDocument");
  }
}
