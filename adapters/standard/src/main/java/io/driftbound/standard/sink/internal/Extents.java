package io.driftbound.standard.sink.internal;

import java.util.Arrays;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;

/** The ends of a chart's axes, chosen so that each has some width and some ticks. */
record Extents(double least, double greatest) {

  static void fit(XYChart chart) {
    XYStyler style = chart.getStyler();
    Extents x = of(chart, XYSeries::getXData, style.isXAxisLogarithmic());
    Extents y = of(chart, XYSeries::getYData, style.isYAxisLogarithmic());
    style.setXAxisMin(x.least).setXAxisMax(x.greatest).setYAxisMin(y.least).setYAxisMax(y.greatest);
  }

  private static Extents of(XYChart chart, Function<XYSeries, double[]> data, boolean logarithmic) {
    double[] values =
        chart.getSeriesMap().values().stream()
            .map(data)
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .toArray();
    double least = values[0];
    double greatest = values[values.length - 1];
    if (logarithmic) {
      // Only powers of ten get a tick, so take in at least two.
      double below = Math.floor(Math.log10(least));
      double above = Math.max(below + 1, Math.ceil(Math.log10(greatest)));
      boolean enough = Math.floor(Math.log10(greatest)) - Math.ceil(Math.log10(least)) >= 1;
      return enough
          ? new Extents(least, greatest)
          : new Extents(Math.pow(10, below), Math.pow(10, above));
    }
    double size = Math.max(Math.abs(least), Math.abs(greatest));
    if (greatest - least > Math.max(1e-6 * size, 1e-100)) {
      return new Extents(least, greatest);
    }
    double margin = size < 1e-90 ? 1 : size / 2;
    return new Extents(least - margin, greatest + margin);
  }
}
