package io.driftbound.standard.csv.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.table.DataSource;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out a file's layout from its first records, where the user has not given it. */
final class Sniffer {
  /** In order of preference where nothing else tells them apart. */
  private static final String DELIMITERS = "\t;,|";

  private static final int ROWS_FOR_LAYOUT = 80;
  private static final int ROWS_FOR_NUMBERS = 2_000;
  private static final int ENOUGH_EVIDENCE = 50;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([\t;,| ])\"?[;,\t]*[\r\n]");

  /** A number whose only mark could be decimal or could mark thousands. */
  private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern POINT =
      Pattern.compile("[-+−]?(\\d*+|\\d{1,3}(,\\d{3}){1,9})\\.\\d++([eE][-+]?\\d++)?");
  private static final Pattern COMMA =
      Pattern.compile("[-+−]?(\\d*+|\\d{1,3}(\\.\\d{3}){1,9}),\\d++([eE][-+]?\\d++)?");

  private final DataSource source;
  private final byte[] bytes;
  private final boolean whole;
  private final long firstLine;
  private final FirstRecords sample;
  private final Header header;
  private final List<String> warnings;

  /**
   * Finds the delimiter and the header.
   *
   * @param start the file's first bytes after any lines that the user skips
   * @param whole whether they reach its end
   */
  Sniffer(DataSource source, byte[] start, boolean whole) {
    this.source = source;
    this.whole = whole;
    Matcher hint =
        EXCEL_HINT.matcher(
            new String(start, 0, Math.min(start.length, 100), StandardCharsets.ISO_8859_1));
    Optional<Character> given = source.delimiter();
    if (hint.lookingAt()) {
      Arrays.fill(start, 0, hint.end() - 1, (byte) ' ');
      given = given.or(() -> Optional.of(hint.group(1).charAt(0)));
    }
    this.bytes = start;
    this.firstLine = source.skippedLines().orElse(0) + 1L;
    this.sample = given.map(this::split).orElseGet(this::bestSplit);
    if (sample.body().isEmpty()) {
      throw whole
          ? new InputException("There is no header and there are no rows in " + source + ".")
          : ChunkCutter.tooLong(source.toString(), firstLine + sample.rows().size());
    }
    this.header = header(sample);
    this.warnings = new ArrayList<>(header.warnings());
  }

  private FirstRecords split(char delimiter) {
    return FirstRecords.of(bytes, whole, (byte) delimiter, firstLine, ROWS_FOR_LAYOUT);
  }

  private Header header(FirstRecords split) {
    return Header.find(split, source.skippedLines().isPresent());
  }

  /** The delimiter that gives a convincing header over the most numbers. */
  private FirstRecords bestSplit() {
    FirstRecords best = null;
    double bestScore = -1;
    String opening =
        new String(bytes, 0, Math.min(bytes.length, 1 << 18), StandardCharsets.ISO_8859_1);
    for (char delimiter : (DELIMITERS + " ").toCharArray()) {
      if (opening.indexOf(delimiter) < 0 || (delimiter == ' ' && bestScore >= 1)) {
        continue;
      }
      FirstRecords split = split(delimiter);
      double score = split.body().isEmpty() ? -1 : score(split);
      if (score > bestScore) {
        best = split;
        bestScore = score;
      }
    }
    return best == null ? split(',') : best;
  }

  private double score(FirstRecords split) {
    Header found = header(split);
    double share = split.numericShare();
    boolean prose = split.delimiter() == ' ' && (found.convincing() ? share == 0 : share < 1);
    return found.required() < 2 || prose ? -1 : (found.convincing() ? 1 : 0) + share;
  }

  Header header() {
    return header;
  }

  byte delimiter() {
    return sample.delimiter();
  }

  /** What was guessed, each as the end of a sentence about the file. */
  List<String> warnings() {
    return warnings;
  }

  /** The dialect, whose decimal mark is judged from the fields that have a place. */
  Dialect dialect(int[] places) {
    if (source.decimalMark().isPresent()) {
      return dialect(source.decimalMark().get(), true);
    }
    Evidence seen = evidence(sample, places);
    if (seen.points + seen.commas < ENOUGH_EVIDENCE) {
      seen =
          evidence(FirstRecords.of(bytes, whole, delimiter(), firstLine, ROWS_FOR_NUMBERS), places);
    }
    boolean semicolons = delimiter() == ';';
    boolean comma =
        semicolons
            ? seen.commas >= seen.points
            : seen.commas > seen.points && (delimiter() != ',' || !seen.anyPoint);
    boolean certain = (seen.points == 0) != (seen.commas == 0) && comma == (seen.commas > 0);
    if (comma && seen.example != null && (!certain || delimiter() == ',')) {
      warnings.add(
          ("the comma in '%s' was read as a decimal mark. If that is wrong, set "
                  + Argument.DECIMAL.of("."))
              .formatted(seen.example));
    }
    return dialect(comma ? ',' : '.', certain);
  }

  private Dialect dialect(char mark, boolean certain) {
    return new Dialect(delimiter(), (byte) mark, certain, source.missingMarkers());
  }

  private Evidence evidence(FirstRecords split, int[] places) {
    Evidence evidence = new Evidence();
    for (FirstRecords.Row row : split.body()) {
      if (row.line() >= header.dataLine() && evidence.points + evidence.commas < ENOUGH_EVIDENCE) {
        for (int j = 0; j < Math.min(places.length, row.size()); j++) {
          evidence.add(places[j] < 0 ? "" : row.fields().get(j));
        }
      }
    }
    return evidence;
  }

  /** The numbers that can only have a decimal point, and those that can only have a comma. */
  private static final class Evidence {
    private int points;
    private int commas;
    private boolean anyPoint;
    private @Nullable String example;

    void add(String field) {
      if (field.indexOf('.') < 0 && field.indexOf(',') < 0) {
        return;
      }
      boolean point = POINT.matcher(field).matches();
      boolean comma = COMMA.matcher(field).matches();
      anyPoint |= point;
      example = example == null && comma ? field : example;
      if (!EITHER.matcher(field).matches()) {
        points += point ? 1 : 0;
        commas += comma ? 1 : 0;
      }
    }
  }
}
