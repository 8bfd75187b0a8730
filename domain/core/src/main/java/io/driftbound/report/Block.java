package io.driftbound.report;

import java.util.List;

/** A piece of a report for people. A format that cannot draw leaves out the plots. */
public sealed interface Block {

  /** The name of what follows. */
  record Heading(String text) implements Block {}

  /** Sentences, which a format may wrap. */
  record Paragraph(String text) implements Block {}

  /** Something to type, which is never wrapped. */
  record Code(String text) implements Block {}

  /** Rows of single values under a header. */
  record Table(List<String> header, List<List<Datum>> rows) implements Block {}

  /** Series against two axes of numbers. */
  record Plot(String title, Axis x, Axis y, List<Series> series) implements Block {}

  /** Labelled ranges on one axis of numbers, beside a line to compare them with. */
  record Ranges(String title, Axis axis, List<Range> ranges, String markLabel, double mark)
      implements Block {}

  /** An axis of numbers. */
  record Axis(String label, boolean logarithmic) {}

  /** One range of a {@link Ranges}, which may be a single point. */
  record Range(String label, double from, double to) {}

  /** One series of a {@link Plot}. Series of the same group share a colour. */
  record Series(String name, int group, Stroke stroke, double[] x, double[] y) {}

  /** How a series is drawn. */
  enum Stroke {
    SOLID,
    DASHED,
    DOTTED,
    POINTS
  }
}
