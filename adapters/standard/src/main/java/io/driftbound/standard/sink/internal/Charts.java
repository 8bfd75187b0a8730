package io.driftbound.standard.sink.internal;

import io.driftbound.expression.internal.Deparser;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.report.Block;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Circle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Plots drawn by XChart. Each has its legend in HTML below it, where it can wrap on a phone. */
final class Charts {
  private static final int WIDTH = 440;
  private static final int HEIGHT = 290;
  private static final int RANGE_HEIGHT = 23;
  private static final int AXIS_HEIGHT = 64;
  private static final int MOST_RANGES = 40;
  private static final int LONGEST_LABEL = 26;
  private static final String NOTHING = "<p>There is nothing to draw.</p>\n";
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
  private static final Color INK = new Color(0x24292f);

  /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555
  };

  private Charts() {}

  /** The runtime cannot measure text, as in a container with no fonts. */
  static final class NoFonts extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoFonts(Throwable cause) {
      super(cause);
    }
  }

  /** A range's marker, which notes where it is painted: XChart misplaces a hidden axis. */
  private static final class Label extends Circle {
    private final String text;
    private double level;

    Label(String text) {
      this.text = text;
    }

    @Override
    public void paint(Graphics2D page, double x, double y, int size) {
      level = y;
      super.paint(page, x, y, size);
    }
  }

  /**
   * A plot as HTML.
   *
   * @param id that of the element that holds its title
   */
  static String plot(Block.Plot plot, String id) {
    XYChart chart = chart(HEIGHT, plot.x());
    chart.setYAxisTitle(plot.y().label());
    if (plot.y().logarithmic()) {
      chart.getStyler().setYAxisLogarithmic(true);
    } else {
      chart.getStyler().setyAxisTickLabelsFormattingFunction(Charts::tick);
    }
    Set<String> legend = new LinkedHashSet<>();
    for (Block.Series series : plot.series()) {
      int[] shown =
          IntStream.range(0, series.x().length)
              .filter(i -> fits(series.x()[i], plot.x()) && fits(series.y()[i], plot.y()))
              .toArray();
      if (shown.length > 0) {
        Block.Stroke stroke = shown.length == 1 ? Block.Stroke.POINTS : series.stroke();
        add(
            chart,
            Vectors.of(shown.length, i -> series.x()[shown[i]]),
            Vectors.of(shown.length, i -> series.y()[shown[i]]),
            colour(series.group()),
            stroke);
        legend.add(key(series.name(), colour(series.group()), stroke));
      }
    }
    if (chart.getSeriesMap().isEmpty()) {
      return NOTHING;
    }
    Extents.fit(chart);
    return Svg.of(WIDTH, HEIGHT, id, page -> chart.paint(page, WIDTH, HEIGHT)) + legend(legend);
  }

  /** Ranges as HTML, each beside its label. Of very many, those furthest from zero are drawn. */
  static String ranges(Block.Ranges block, String id) {
    Block.Axis axis = block.axis();
    List<Block.Range> drawable =
        block.ranges().stream().filter(r -> fits(r.from(), axis) || fits(r.to(), axis)).toList();
    if (drawable.isEmpty()) {
      return NOTHING;
    }
    List<Block.Range> ranges = furthest(drawable);
    int height = AXIS_HEIGHT + RANGE_HEIGHT * ranges.size();
    XYChart chart = chart(height, axis);
    chart.getStyler().setYAxisTicksVisible(false).setPlotGridHorizontalLinesVisible(false);
    List<Label> labels = ranges.stream().map(range -> new Label(shortened(range.label()))).toList();
    Set<String> legend = new LinkedHashSet<>();
    if (fits(block.mark(), axis)) {
      double[] x = {block.mark(), block.mark()};
      add(chart, x, new double[] {0.5, 0.5 - ranges.size()}, colour(1), Block.Stroke.DASHED);
      legend.add(key(block.markLabel(), colour(1), Block.Stroke.DASHED));
    }
    for (int i = 0; i < ranges.size(); i++) {
      double[] ends =
          DoubleStream.of(ranges.get(i).from(), ranges.get(i).to())
              .filter(x -> fits(x, axis))
              .toArray();
      double level = -i;
      add(chart, ends, Vectors.of(ends.length, k -> level), colour(0), Block.Stroke.POINTS)
          .setMarker(labels.get(i))
          .setLineStyle(new BasicStroke(4, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }
    Extents.fit(chart);
    chart.getStyler().setYAxisMin(0.5 - ranges.size()).setYAxisMax(0.5);
    if (ranges.size() < drawable.size()) {
      legend.add("<li>the " + ranges.size() + " largest of " + drawable.size() + "</li>");
    }
    return Svg.of(WIDTH, height, id, page -> paintLabelled(chart, labels, page)) + legend(legend);
  }

  private static List<Block.Range> furthest(List<Block.Range> ranges) {
    return IntStream.range(0, ranges.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> -Math.max(Math.abs(ranges.get(i).from()), Math.abs(ranges.get(i).to()))))
        .limit(MOST_RANGES)
        .sorted()
        .map(ranges::get)
        .toList();
  }

  /** Paints the chart to the right of its labels, with a faint line from each to its range. */
  private static void paintLabelled(XYChart chart, List<Label> labels, Graphics2D page) {
    FontMetrics metrics = page.getFontMetrics(FONT);
    int margin =
        Math.min(
            WIDTH / 2,
            labels.stream().mapToInt(label -> metrics.stringWidth(label.text)).max().orElse(0));
    page.translate(margin, 0);
    chart.paint(page, WIDTH - margin, chart.getHeight());
    page.setFont(FONT);
    page.setStroke(new BasicStroke(1));
    for (Label label : labels) {
      int y = (int) Math.round(label.level);
      page.setColor(INK);
      page.drawString(label.text, -margin, y + 4);
      page.setColor(new Color(0, 0, 0, 20));
      page.drawLine(12, y, WIDTH - margin - 10, y);
    }
  }

  /** A label that fits the margin. Names that differ only at their ends stay different. */
  private static String shortened(String label) {
    int[] letters = label.replaceAll("\\p{Cc}", " ").codePoints().toArray();
    int half = LONGEST_LABEL / 2;
    return letters.length <= LONGEST_LABEL
        ? new String(letters, 0, letters.length)
        : new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
  }

  private static boolean fits(double value, Block.Axis axis) {
    return Math.abs(value) < 1e100 && (!axis.logarithmic() || value > 1e-100);
  }

  private static Color colour(int group) {
    return new Color(COLOURS[Math.floorMod(group, COLOURS.length)]);
  }

  private static XYChart chart(int height, Block.Axis x) {
    try {
      FONT.getStringBounds("0", new FontRenderContext(null, true, true));
    } catch (RuntimeException e) {
      throw new NoFonts(e);
    }
    XYChart chart = new XYChart(WIDTH, height);
    chart.setXAxisTitle(x.label());
    XYStyler style = chart.getStyler();
    style.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(10);
    style.setChartBackgroundColor(Color.WHITE).setChartFontColor(INK).setMarkerSize(7);
    style.setPlotBorderColor(new Color(0xc5cbd3)).setPlotContentSize(0.9);
    style.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT).setAxisTickLabelsColor(INK);
    style.setPlotGridLinesColor(new Color(0xe9ecf0)).setPlotGridLinesStroke(new BasicStroke(1));
    style.setAxisTicksLineVisible(false).setAxisTicksMarksVisible(false);
    style.setPlotTicksMarksVisible(false).setPlotMargin(2).setAxisTitlePadding(6);
    style.setXAxisLogarithmic(x.logarithmic()).setLocale(Locale.ROOT);
    // Given a formatter, XChart would space a logarithmic axis's ticks as if it were linear.
    if (!x.logarithmic()) {
      style.setxAxisTickLabelsFormattingFunction(Charts::tick);
    }
    return chart;
  }

  private static String tick(double value) {
    BigDecimal rounded = new BigDecimal(value).round(MathContext.DECIMAL32).stripTrailingZeros();
    String text = Deparser.number(rounded.doubleValue());
    return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6 ? rounded.toPlainString() : text;
  }

  private static XYSeries add(
      XYChart chart, double[] x, double[] y, Color colour, Block.Stroke stroke) {
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
    series.setMarker(stroke == Block.Stroke.POINTS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    series.setMarkerColor(colour).setLineColor(colour);
    series.setLineStyle(
        switch (stroke) {
          case SOLID -> new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
          case DASHED -> broken(7, 4);
          case DOTTED -> broken(2, 3);
          case POINTS -> SeriesLines.NONE;
        });
    return series;
  }

  private static BasicStroke broken(float dash, float gap) {
    return new BasicStroke(
        2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {dash, gap}, 0);
  }

  private static String key(String name, Color colour, Block.Stroke stroke) {
    return name.isEmpty()
        ? ""
        : "<li><i class=\"%s\" style=\"color:#%06x\"></i>%s</li>"
            .formatted(
                stroke.name().toLowerCase(Locale.ROOT),
                colour.getRGB() & 0xffffff,
                HtmlSink.escape(name));
  }

  private static String legend(Set<String> keys) {
    return "<ul class=\"legend\">" + String.join("", keys) + "</ul>\n";
  }
}
