package io.driftbound.standard.csv.internal;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.driftbound.failure.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomFilesTest {
  private final Random random = new Random(1);

  private String jumble(String[] pieces, int most) {
    return random
        .ints(random.nextInt(most), 0, pieces.length)
        .mapToObj(i -> pieces[i])
        .collect(Collectors.joining());
  }

  /** The largest file spans many chunks and refills of the cutter's buffer. */
  @ParameterizedTest
  @CsvSource({"90, 40", "1, 120000"})
  void splitsWellFormedFilesAsFastCsvDoes(int files, int rows) throws IOException {
    String[] pieces = {"a", "é", "😀", "1", " ", ",", ";", "\t", "\"", "\n", "#", "longer words"};
    for (int file = 0; file < files; file++) {
      char delimiter = ",;\t".charAt(file % 3);
      StringWriter text = new StringWriter();
      try (CsvWriter writer =
          CsvWriter.builder()
              .fieldSeparator(delimiter)
              .lineDelimiter(
                  List.of(LineDelimiter.CRLF, LineDelimiter.LF, LineDelimiter.CR).get(file / 3 % 3))
              .build(text)) {
        writer.writeRecord("a", "b", "c");
        for (int i = 0; i < rows; i++) {
          writer.writeRecord(
              Stream.generate(() -> "<" + jumble(pieces, 12) + ">").limit(3).toList());
        }
      }
      List<CsvRecord> expected =
          CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(text.toString()).stream()
              .skip(1)
              .toList();
      Table table = Table.read(Table.FILE.withDelimiter(delimiter), text.toString());
      assertThat(table.rows()).isEqualTo(expected.stream().map(CsvRecord::getFields).toList());
      assertThat(table.lines())
          .isEqualTo(expected.stream().map(CsvRecord::getStartingLineNumber).toList());
    }
  }

  @Test
  void readsNumbersToTheSameBitsAsTheJdk() {
    Decimals points = new Decimals((byte) '.', false);
    Decimals commas = new Decimals((byte) ',', false);
    List<String> texts =
        new ArrayList<>(
            List.of(
                "9007199254740993",
                "4.9e-324",
                "1e23",
                "0.000000000000000000001",
                "18446744073709551617",
                "5.",
                "-.5",
                "-0",
                "1e-99999999999"));
    for (int i = 0; i < 10_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
      texts.add(
          String.format(Locale.ROOT, "%." + random.nextInt(1, 21) + "efg".charAt(i % 3), value));
    }
    for (String text : texts) {
      assertThat((Object) points.typeset(text)).as(text).isEqualTo(Double.parseDouble(text));
      byte[] followed = (text + ",é2345678").getBytes(StandardCharsets.UTF_8);
      assertThat((Object) points.read(followed, 0, followed.length))
          .isEqualTo(Double.parseDouble(text));
      assertThat(points.end()).isEqualTo(text.length());
      assertThat((Object) commas.typeset(text.replace('.', ',')))
          .as(text)
          .isEqualTo(Double.parseDouble(text));
    }
    for (String text :
        List.of("", "-", ".", "e5", "1e", "1e+", "1.2.3", "1d", "0x10", "Inf", "1e999", "1 2")) {
      assertThat(points.typeset(text)).as(text).isNaN();
    }
  }

  @Test
  void anyBytesGiveATableOrAClearError() {
    String[] pieces = {
      "a", "b", "1", "2.5", ",", ",", ";", "\t", " ", "\"", "\n", "\n", "\r", "#", "é", "\u00a0",
      "-", "sep=;\n"
    };
    int read = 0;
    for (int trial = 0; trial < 1_500; trial++) {
      String text = jumble(pieces, 25);
      try {
        Table table = Table.read(text);
        assertThat(table.lines()).as(text).isSorted().doesNotHaveDuplicates();
        read++;
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("data.csv");
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(read).isGreaterThan(250);
  }
}
