package org.example.underdamped;

import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code format = markdown}: a report's text and tables, without its plots. */
public final class MarkdownSink extends Adapter<Sink> implements Sink {
  /** Called by the service loader. */
  public MarkdownSink() {
    super(Sink.class, "markdown");
  }

  @Override
  public Sink create(Settings settings) {
    return this;
  }

  @Override
  public void write(Report report, Writer out) throws IOException {
    out.write("# " + escaped(report.title()) + "\n");
    for (Block block : report.blocks()) {
      if (block instanceof Block.Heading heading) {
        out.write("\n## " + escaped(heading.text()) + "\n");
      } else if (block instanceof Block.Paragraph paragraph) {
        out.write("\n" + escaped(paragraph.text()) + "\n");
      } else if (block instanceof Block.Code code) {
        out.write("\n" + code.text().indent(4));
      } else if (block instanceof Block.Table table) {
        out.write("\n" + row(table.header().stream()));
        out.write(row(table.header().stream().map(name -> "---")));
        for (List<Datum> cells : table.rows()) {
          out.write(row(cells.stream().map(MarkdownSink::text)));
        }
      }
    }
  }

  private static String row(Stream<String> cells) {
    return cells.map(MarkdownSink::escaped).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String text(Datum datum) {
    if (datum instanceof Datum.Text text) {
      return text.value();
    } else if (datum instanceof Datum.Real real) {
      return Double.toString(real.value());
    } else if (datum instanceof Datum.Whole whole) {
      return Long.toString(whole.value());
    }
    return datum instanceof Datum.Flag flag ? Boolean.toString(flag.value()) : "";
  }

  /** A user's text, such as a drift with its asterisks, must stay text. */
  private static String escaped(String text) {
    return text.replaceAll("[\\\\`*_~<>&\\[\\]|#]", "\\\\$0").replaceAll("\\R", " ");
  }
}
