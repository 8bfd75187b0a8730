package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What every {@link Sink} must do, whichever of a report's three tellings it writes. */
public abstract class SinkContract {
  private static final String NAME = "Zoë";

  /** For subclasses. */
  protected SinkContract() {}

  /** The adapter under test. */
  protected abstract Sink sink();

  /** Text and numbers arrive, the same each time, and what is absent does not become NaN. */
  @Test
  public void writesEveryKindOfContent() throws IOException {
    Sink sink = sink();
    String text = written(sink, report());
    assertThat(text).contains(NAME, "0.125").doesNotContain("NaN", "Infinity");
    assertThat(written(sink, report())).isEqualTo(text);
  }

  /** A table with no rows and a plot with no points are not errors. */
  @Test
  public void writesAnEmptyResult() throws IOException {
    Block.Table table = new Block.Table(List.of(NAME), List.of());
    Block.Axis axis = new Block.Axis("x", true);
    List<Block> blocks = List.of(table, new Block.Plot("", axis, axis, List.of()));
    Datum.Fields data = Datum.fields().with(NAME, new Datum.Items(List.of()));
    assertThat(written(sink(), new Report("", blocks, data, table))).contains(NAME);
  }

  /** The writer belongs to the caller. */
  @Test
  public void leavesTheWriterOpen() throws IOException {
    StringWriter text = new StringWriter();
    try (Writer out = new BufferedWriter(text)) {
      sink().write(report(), out);
      assertThatCode(() -> out.write("more")).doesNotThrowAnyException();
    }
    assertThat(text.toString()).endsWith("more");
  }

  /** A full disk must not pass for success. */
  @Test
  public void reportsAFailureToWrite() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThatThrownBy(() -> sink().write(report(), closed))
        .isInstanceOfAny(IOException.class, UncheckedIOException.class);
  }

  private static String written(Sink sink, Report report) throws IOException {
    StringWriter out = new StringWriter();
    sink.write(report, out);
    return out.toString();
  }

  private static Report report() {
    List<Datum> row =
        List.of(
            Datum.of(NAME),
            Datum.of(0.125),
            new Datum.Whole(3),
            new Datum.Flag(true),
            Datum.ABSENT);
    Block.Table table =
        new Block.Table(List.of("name", "real", "whole", "flag", "absent"), List.of(row));
    Block.Axis axis = new Block.Axis("x", false);
    Block.Series series =
        new Block.Series(
            "line",
            0,
            Block.Stroke.DASHED,
            new double[] {0, 1, 2},
            new double[] {1, Double.NaN, 1});
    List<Block> blocks =
        List.of(
            new Block.Heading("Heading"),
            new Block.Paragraph("A sentence."),
            new Block.Code("a command"),
            table,
            new Block.Plot("Plot", axis, axis, List.of(series)),
            new Block.Ranges("Ranges", axis, List.of(new Block.Range("point", 1, 1)), "mark", 1));
    Datum.Fields data =
        Datum.fields().with("inner", Datum.fields().with("row", new Datum.Items(row)));
    return new Report("Title", blocks, data, table);
  }
}
