package io.driftbound.standard.sink.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinksTest {
  private static final String MARKUP = "<script>\"x\"&</script>";
  private static final Block.Axis LINEAR = new Block.Axis("x", false);
  private static final Block.Axis LOG = new Block.Axis("", true);
  private static final Block.Table TABLE =
      new Block.Table(
          List.of("name", "=mean"),
          List.of(
              List.of(Datum.of("@a,b"), Datum.of(-0.123456789)),
              List.of(Datum.of("-c\u001b"), Datum.of(Double.NaN)),
              List.of(Datum.of("+d"), new Datum.Whole(12345))));

  private static String write(Sink sink, Block... blocks) throws IOException {
    Datum.Fields data =
        Datum.fields()
            .with("name", MARKUP)
            .with("absent", Double.NaN)
            .with("items", Datum.each(List.of(0.1), Datum::of));
    StringWriter out = new StringWriter();
    sink.write(new Report(MARKUP, List.of(blocks), data, TABLE), out);
    return out.toString();
  }

  private static Block.Plot plot(String name, Block.Axis axis, double... values) {
    return new Block.Plot(
        name, axis, axis, List.of(new Block.Series(name, 0, Block.Stroke.DASHED, values, values)));
  }

  @Test
  void textWrapsAlignsAndLeavesOutPlots() throws IOException {
    assertThat(
            write(
                new TextSink(),
                new Block.Paragraph("word ".repeat(21).strip()),
                plot("p", LINEAR, 1, 2),
                TABLE))
        .isEqualTo(
            "word ".repeat(20).strip()
                + """

                word

                  name    =mean
                  @a,b  -0.1235
                  -c          -
                  +d     12,345
                """);
  }

  @Test
  void csvKeepsNumbersWholeAndTextInert() throws IOException {
    assertThat(write(new CsvSink()))
        .isEqualTo("name,'=mean\n\"'@a,b\",-0.123456789\n'-c\u001b,\n'+d,12345\n");
  }

  @Test
  void jsonEscapesTextAndWritesNullForAnAbsentFigure() throws IOException {
    assertThat(write(new JsonSink()))
        .isEqualToIgnoringWhitespace(
            "{\"name\":\"<script>\\\"x\\\"&</script>\",\"absent\":null,\"items\":[0.1]}");
  }

  @Test
  void htmlKeepsUsersTextAsTextAndNeedsNoOtherFile() throws IOException {
    String page =
        write(
            new HtmlSink(),
            new Block.Paragraph(MARKUP),
            new Block.Heading(MARKUP),
            new Block.Code(MARKUP),
            new Block.Table(List.of(MARKUP), List.of(List.of(Datum.of(MARKUP)))),
            plot(MARKUP, new Block.Axis(MARKUP, false), 1, 2),
            new Block.Ranges(
                MARKUP, LINEAR, List.of(new Block.Range(MARKUP + "\0", 0, 1)), MARKUP, 0.5));
    assertThat(page).doesNotContain("<script", "http:", "https:", "src=", "href=", "\0");
    assertThat(page).contains("<td>&lt;script&gt;&quot;x&quot;&amp;&lt;/script&gt;</td>");
    assertThat(page).containsPattern("<text[^>]*>&lt;script&gt;");
    assertThat(page.split("<svg ")).hasSize(3);
    assertThat(
            Pattern.compile(" id=\"[^\"]*\"").matcher(page).results().map(found -> found.group()))
        .doesNotHaveDuplicates();
  }

  static Stream<Block> awkwardFigures() {
    List<Block.Range> many =
        IntStream.range(0, 500).mapToObj(i -> new Block.Range("x" + i, i, i)).toList();
    return Stream.of(
        plot("one point", LINEAR, 0),
        plot("flat", LOG, 5, 5),
        plot("rounding apart", LINEAR, 1, Math.nextUp(1.0)),
        plot("tiny", LINEAR, 1e-30, 3e-30),
        plot("wide", LOG, 1e-90, 1e90),
        plot("gaps", LOG, Double.NaN, 0, 1, 2, Double.POSITIVE_INFINITY),
        new Block.Ranges("open", LOG, List.of(new Block.Range("", 0, 1)), "", Double.NaN),
        new Block.Ranges("many", LINEAR, many, "zero", 0));
  }

  @ParameterizedTest
  @MethodSource("awkwardFigures")
  void drawsAwkwardFigures(Block figure) throws IOException {
    assertThat(write(new HtmlSink(), figure))
        .contains("<svg ")
        .doesNotContain("NaN", "Infinity", "∞");
  }

  private static List<Double> numbers(String page, String pattern) {
    return Pattern.compile(pattern)
        .matcher(page)
        .results()
        .map(found -> Double.valueOf(found.group(1)))
        .toList();
  }

  @Test
  void roundValuesOnALogarithmicAxisLieOnItsGrid() throws IOException {
    double[] values = {1, 2, 30, 100};
    Block.Series points = new Block.Series("", 0, Block.Stroke.POINTS, values, values);
    String page = write(new HtmlSink(), new Block.Plot("", LOG, LOG, List.of(points)));
    List<Double> grid = numbers(page, "d=\"M([\\d.]+) [^>]*rgb\\(233");
    assertThat(numbers(page, " cx=\"([\\d.]+)"))
        .hasSize(4)
        .allMatch(x -> grid.stream().anyMatch(line -> Math.abs(line - x) < 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void eachLabelIsLevelWithItsRange(int count) throws IOException {
    List<Block.Range> ranges =
        IntStream.range(0, count).mapToObj(i -> new Block.Range("x" + i, i, Double.NaN)).toList();
    String page = write(new HtmlSink(), new Block.Ranges("", LINEAR, ranges, "", 0));
    List<Double> baselines = numbers(page, "<text[^>]* y=\"([\\d.]+)");
    List<Double> levels = numbers(page, " cy=\"([\\d.]+)");
    for (int i = 0; i < count; i++) {
      assertThat(baselines.get(i) - levels.get(i)).isBetween(3.0, 5.0);
    }
  }

  @Test
  void saysSoWhenNothingCanBeDrawn() throws IOException {
    assertThat(write(new HtmlSink(), plot("empty", LOG, 0)))
        .contains("nothing to draw")
        .doesNotContain("<svg ");
  }
}
