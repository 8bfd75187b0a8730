package io.driftbound.standard.sink.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code format = html}: one page that needs no script, no network and no other file. */
public final class HtmlSink implements Sink {
  private static final Logger LOG = LoggerFactory.getLogger(HtmlSink.class);

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>
      %2$s</style>
      </head>
      <body>
      <main>
      <h1>%1$s</h1>
      """;

  /** Registers the format. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<Sink> {
    /** Called by the service loader. */
    public Registration() {
      super(Sink.class, "html");
    }

    @Override
    public Sink create(Settings settings) {
      return new HtmlSink();
    }
  }

  @Override
  public void write(Report report, Writer out) throws IOException {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    out.write(HEAD.formatted(escape(report.title()), style()));
    boolean inFigures = false;
    for (int i = 0; i < report.blocks().size(); i++) {
      Block block = report.blocks().get(i);
      boolean figure = block instanceof Block.Plot || block instanceof Block.Ranges;
      if (figure != inFigures) {
        out.write(figure ? "<div class=\"figures\">\n" : "</div>\n");
        inFigures = figure;
      }
      out.write(figure ? figure(block, "figure" + i) : prose(block, i == 0));
    }
    out.write((inFigures ? "</div>\n" : "") + "</main>\n</body>\n</html>\n");
  }

  private static String style() throws IOException {
    try (InputStream sheet =
        Objects.requireNonNull(HtmlSink.class.getResourceAsStream("report.css"))) {
      return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Text that is safe between tags and in a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private static String prose(Block block, boolean first) {
    if (block instanceof Block.Heading heading) {
      return "<h2>" + escape(heading.text()) + "</h2>\n";
    } else if (block instanceof Block.Paragraph paragraph) {
      return (first ? "<p class=\"lead\">" : "<p>") + escape(paragraph.text()) + "</p>\n";
    } else if (block instanceof Block.Code code) {
      return "<pre><code>" + escape(code.text()) + "</code></pre>\n";
    }
    return table((Block.Table) block);
  }

  private static String table(Block.Table table) {
    List<String> classes =
        IntStream.range(0, table.header().size())
            .mapToObj(j -> Cell.isProse(table, j) ? "" : " class=\"number\"")
            .toList();
    StringBuilder html = new StringBuilder("<div class=\"table\" tabindex=\"0\"><table>\n<thead>");
    html.append(row("th", table.header(), classes)).append("</thead>\n<tbody>\n");
    for (List<Datum> row : table.rows()) {
      html.append(row("td", row.stream().map(Cell::display).toList(), classes)).append('\n');
    }
    return html.append("</tbody>\n</table></div>\n").toString();
  }

  private static String row(String tag, List<String> cells, List<String> classes) {
    return IntStream.range(0, cells.size())
        .mapToObj(j -> "<" + tag + classes.get(j) + ">" + escape(cells.get(j)) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  private static String figure(Block block, String id) {
    String title = block instanceof Block.Plot plot ? plot.title() : ((Block.Ranges) block).title();
    String picture;
    try {
      picture =
          block instanceof Block.Plot plot
              ? Charts.plot(plot, id)
              : Charts.ranges((Block.Ranges) block, id);
    } catch (LinkageError | InternalError | Charts.NoFonts e) {
      LOG.warn("A plot is left out, because Java found no fonts. Install fontconfig and a font.");
      LOG.debug("The cause", e);
      picture = "<p>This plot needs a Java runtime with fonts.</p>\n";
    }
    return "<figure>\n<figcaption id=\"%s\">%s</figcaption>\n%s</figure>\n"
        .formatted(id, escape(title), picture);
  }
}
