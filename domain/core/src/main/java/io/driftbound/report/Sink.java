package io.driftbound.report;

import java.io.IOException;
import java.io.Writer;

/** The port that writes a report in one format. */
@FunctionalInterface
public interface Sink {
  /** Writes the whole report, and leaves the writer open. */
  void write(Report report, Writer out) throws IOException;
}
