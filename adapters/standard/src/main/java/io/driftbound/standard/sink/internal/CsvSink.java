package io.driftbound.standard.sink.internal;

import com.google.auto.service.AutoService;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.report.Datum;
import io.driftbound.report.Report;
import io.driftbound.report.Sink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** {@code format = csv}: the report's main table, to full precision. */
public final class CsvSink implements Sink {
  /** What makes a spreadsheet run a cell as a formula, when it comes first. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  /** Registers the format. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<Sink> {
    /** Called by the service loader. */
    public Registration() {
      super(Sink.class, "csv");
    }

    @Override
    public Sink create(Settings settings) {
      return new CsvSink();
    }
  }

  @Override
  public void write(Report report, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    try {
      csv.writeRecord(report.table().header().stream().map(CsvSink::inert).toList());
      report
          .table()
          .rows()
          .forEach(row -> csv.writeRecord(row.stream().map(CsvSink::field).toList()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    csv.flush();
  }

  private static String field(Datum datum) {
    if (datum instanceof Datum.Real real) {
      return Double.toString(real.value());
    } else if (datum instanceof Datum.Whole whole) {
      return Long.toString(whole.value());
    }
    return datum instanceof Datum.Absent ? "" : inert(Cell.display(datum));
  }

  /** A leading apostrophe tells a spreadsheet that the cell is text. */
  private static String inert(String text) {
    String start = text.startsWith(" ") ? text.stripLeading() : text;
    return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }
}
