package io.driftbound.standard.sink.internal;

import com.google.auto.service.AutoService;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.report.Block;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** {@code format = text}: wrapped paragraphs and aligned tables, for a terminal. */
@AutoService(Adapter.class)
public final class TextSink extends Adapter<Sink> implements Sink {
  private static final int WIDTH = 100;

  /** Called by the service loader. */
  public TextSink() {
    super(Sink.class, "text");
  }

  @Override
  public Sink create(Settings settings) {
    return this;
  }

  @Override
  public void write(Report report, Writer out) throws IOException {
    String gap = "";
    for (Block block : report.blocks()) {
      List<String> lines = lines(block);
      if (!lines.isEmpty()) {
        out.write(gap + String.join("\n", lines) + "\n");
        gap = block instanceof Block.Heading ? "" : "\n";
      }
    }
  }

  private static List<String> lines(Block block) {
    if (block instanceof Block.Heading heading) {
      return List.of(printable(heading.text()));
    } else if (block instanceof Block.Paragraph paragraph) {
      return wrap(printable(paragraph.text()));
    } else if (block instanceof Block.Code code) {
      return code.text().lines().map(line -> "    " + printable(line)).toList();
    } else if (block instanceof Block.Table table) {
      return align(table);
    }
    return List.of();
  }

  /** A user's name must not move the cursor or break a row. */
  private static String printable(String text) {
    StringBuilder plain = new StringBuilder();
    text.codePoints().forEach(c -> plain.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return plain.toString();
  }

  private static List<String> wrap(String text) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (text.length() - start > WIDTH) {
      int space = text.lastIndexOf(' ', start + WIDTH);
      int end = space > start ? space : text.indexOf(' ', start + 1);
      if (end < 0) {
        break;
      }
      lines.add(text.substring(start, end));
      start = end + 1;
    }
    lines.add(text.substring(start));
    return lines;
  }

  private static List<String> align(Block.Table table) {
    List<List<String>> rows =
        new ArrayList<>(List.of(table.header().stream().map(TextSink::printable).toList()));
    table
        .rows()
        .forEach(
            row -> rows.add(row.stream().map(Cell::display).map(TextSink::printable).toList()));
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int j = 0; j < table.header().size(); j++) {
      int column = j;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
      boolean prose = Cell.isProse(table, column);
      for (int i = 0; i < rows.size(); i++) {
        String cell = rows.get(i).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(i).append("  ").append(prose ? cell + padding : padding + cell);
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }
}
