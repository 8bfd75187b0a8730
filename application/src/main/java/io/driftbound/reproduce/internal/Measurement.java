package io.driftbound.reproduce.internal;

import io.driftbound.random.SampleMean;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.stream.Stream;

/**
 * One plotted number, as a row of the table that holds both figures.
 *
 * @param setting values for some of {@link #SETTINGS}
 */
record Measurement(String figure, Datum.Fields setting, String series, double value, Datum error) {
  private static final List<String> SETTINGS =
      List.of("dimension", "delta", "epsilon", "rows", "ula_steps", "agula_steps", "measure");
  private static final List<String> HEADER =
      Stream.of(List.of("figure"), SETTINGS, List.of("series", "w1", "standard_error"))
          .flatMap(List::stream)
          .toList();

  static Measurement of(String figure, Datum.Fields setting, String series, SampleMean mean) {
    return new Measurement(figure, setting, series, mean.value(), Datum.of(mean.standardError()));
  }

  static Block.Table table(List<Measurement> measurements) {
    return new Block.Table(
        HEADER,
        measurements.stream()
            .map(Measurement::data)
            .map(
                row ->
                    HEADER.stream()
                        .map(key -> row.values().getOrDefault(key, Datum.ABSENT))
                        .toList())
            .toList());
  }

  Datum.Fields data() {
    return setting
        .with("figure", figure)
        .with("series", series)
        .with("w1", value)
        .with("standard_error", error);
  }
}
