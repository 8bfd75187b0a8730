package io.driftbound.standard.parquet.internal;

import io.driftbound.rows.Engine;
import io.driftbound.table.Cells;
import io.driftbound.table.DataSource;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers one column's cells into blocks of the usual size, across groups of rows and files. */
final class Column {
  private static final @Nullable String[] NO_TEXTS = {};
  private static final int MOST_SHARED_TEXTS = 100_000;

  private final Set<String> missingTexts;
  private final double[] missingNumbers;
  private final Map<String, String> shared = new HashMap<>();
  private final List<Cells> blocks = new ArrayList<>();
  private double[] numbers = new double[Engine.BLOCK_ROWS];
  private @Nullable String[] texts = NO_TEXTS;
  private int count;

  Column(DataSource source) {
    missingTexts = Set.copyOf(source.chosenMarkers());
    missingNumbers =
        missingTexts.stream().filter(Column::isNumber).mapToDouble(Double::parseDouble).toArray();
  }

  static boolean isNumber(String text) {
    return text.matches("-?\\d{1,15}(\\.\\d++)?");
  }

  void addMissing() {
    append(Double.NaN);
  }

  /** An infinite number is a text, as it is in a CSV file. */
  void add(double number) {
    if (Double.isInfinite(number)) {
      add(number > 0 ? "Inf" : "-Inf");
      return;
    }
    boolean missing = false;
    for (double marker : missingNumbers) {
      missing |= number == marker;
    }
    append(missing ? Double.NaN : number);
  }

  void add(String text) {
    if (!text.isEmpty() && !missingTexts.contains(text)) {
      if (shared.size() == MOST_SHARED_TEXTS) {
        shared.clear();
      }
      texts = texts.length == 0 ? new String[Engine.BLOCK_ROWS] : texts;
      texts[count] =
          shared.computeIfAbsent(text, key -> Normalizer.normalize(key, Normalizer.Form.NFC));
    }
    append(Double.NaN);
  }

  private void append(double number) {
    numbers[count++] = number;
    if (count == Engine.BLOCK_ROWS) {
      blocks.add(new Cells(numbers, texts));
      numbers = new double[Engine.BLOCK_ROWS];
      texts = NO_TEXTS;
      count = 0;
    }
  }

  /** The blocks so far, of which the last may be short. */
  List<Cells> blocks() {
    List<Cells> all = new ArrayList<>(blocks);
    if (count > 0) {
      all.add(
          new Cells(
              Arrays.copyOf(numbers, count), Arrays.copyOf(texts, Math.min(count, texts.length))));
    }
    return all;
  }
}
