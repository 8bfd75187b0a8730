package io.driftbound.table;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a table is, and how to read it. The layout of a file is detected; the {@code with} methods
 * settle what the file itself leaves in doubt.
 */
public final class DataSource implements Serializable {
  /** The location that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  private static final long serialVersionUID = 1L;
  private static final List<String> USUAL_MARKERS = List.of("NA", "NaN", "nan", "#N/A");

  private final String location;
  private @Nullable Character delimiter;
  private @Nullable Character decimalMark;
  private @Nullable String encoding;
  private @Nullable Integer skippedLines;
  private @Nullable String sheet;
  private List<String> missingMarkers = USUAL_MARKERS;

  /**
   * A table whose layout is to be detected.
   *
   * @param location a file's path, or whatever else the engine understands
   */
  public DataSource(String location) {
    this.location = location;
  }

  private DataSource changed(Consumer<DataSource> change) {
    DataSource copy = new DataSource(location);
    copy.delimiter = delimiter;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    copy.skippedLines = skippedLines;
    copy.sheet = sheet;
    copy.missingMarkers = missingMarkers;
    change.accept(copy);
    return copy;
  }

  /** This source with the character between fields. A space stands for any run of blanks. */
  public DataSource withDelimiter(char character) {
    if (character > '~'
        || Character.isLetterOrDigit(character)
        || "\"\r\n".indexOf(character) >= 0) {
      throw new InputException(
          Argument.DELIMITER
              + " must be a tab, a space or an ASCII punctuation mark other than '\"'.");
    }
    return changed(copy -> copy.delimiter = character);
  }

  /** This source with its decimal mark. The other of point and comma may then mark thousands. */
  public DataSource withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException(Argument.DECIMAL + " must be '.' or ',', but is '" + mark + "'.");
    }
    return changed(copy -> copy.decimalMark = mark);
  }

  /** This source with the name of its character set, such as {@code windows-1250}. */
  public DataSource withEncoding(String name) {
    return changed(copy -> copy.encoding = name);
  }

  /** This source with the number of lines above its header. */
  public DataSource withSkippedLines(int lines) {
    Require.nonNegative(Argument.SKIP, lines);
    return changed(copy -> copy.skippedLines = lines);
  }

  /** This source with the sheet of a workbook: its name, or else its place from 1. */
  public DataSource withSheet(String nameOrPlace) {
    return changed(copy -> copy.sheet = nameOrPlace);
  }

  /** This source with its own texts for a missing cell. An empty cell is always missing. */
  public DataSource withMissingMarkers(List<String> markers) {
    return changed(copy -> copy.missingMarkers = List.copyOf(markers));
  }

  /** A file's path, {@link #STANDARD_INPUT}, or whatever else the engine understands. */
  public String location() {
    return location;
  }

  /** The character between fields, unless it is to be detected. */
  public Optional<Character> delimiter() {
    return Optional.ofNullable(delimiter);
  }

  /** The decimal mark, unless it is to be detected. */
  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** The name of the character set, unless it is to be detected. */
  public Optional<String> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** The number of lines above the header, unless it is to be detected. */
  public OptionalInt skippedLines() {
    return skippedLines == null ? OptionalInt.empty() : OptionalInt.of(skippedLines);
  }

  /** The sheet of a workbook, unless it is the first that shows any cells. */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  /** The texts that stand for a missing cell. */
  public List<String> missingMarkers() {
    return missingMarkers;
  }

  /**
   * The markers for a format that has nulls of its own, which are none unless they were changed.
   */
  public List<String> chosenMarkers() {
    return missingMarkers.equals(USUAL_MARKERS) ? List.of() : missingMarkers;
  }

  /** The source's name in a sentence. */
  @Override
  public String toString() {
    return location.equals(STANDARD_INPUT) ? "standard input" : location;
  }
}
