package io.driftbound.cli.internal;

import io.driftbound.failure.InputException;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.table.DataSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file's own layout leaves in doubt. */
final class ReadingOptions {
  @Option(
      names = "--delimiter",
      paramLabel = "C",
      order = 80,
      description = "The character between fields, or tab or space (default: detected).")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "C",
      order = 81,
      description = "The decimal mark, . or , (default: detected).")
  private @Nullable Character decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 82,
      description = "The character set, such as windows-1250 (default: detected).")
  private @Nullable String encoding;

  @Option(
      names = "--skip",
      paramLabel = "N",
      order = 83,
      description = "The number of lines above the header (default: detected).")
  private @Nullable Integer skip;

  @Option(
      names = "--na",
      paramLabel = "TEXT",
      split = ",",
      order = 84,
      description = "What a missing cell says, if it is not empty (default: NA,NaN,nan,#N/A).")
  private @Nullable List<String> missing;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      order = 85,
      description = "The sheet of a workbook, by name or from 1 (default: the first with cells).")
  private @Nullable String sheet;

  /** The table at a location, to be read as these options say. */
  DataSource source(String location) {
    DataSource source = new DataSource(location);
    if (delimiter != null) {
      source = source.withDelimiter(character(delimiter));
    }
    if (decimal != null) {
      source = source.withDecimalMark(decimal);
    }
    if (encoding != null) {
      source = source.withEncoding(encoding);
    }
    if (sheet != null) {
      source = source.withSheet(sheet);
    }
    if (skip != null) {
      source = source.withSkippedLines(skip);
    }
    return missing == null ? source : source.withMissingMarkers(missing);
  }

  private static char character(String delimiter) {
    return switch (delimiter) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (delimiter.length() != 1) {
          throw new InputException(
              Argument.DELIMITER
                  + " must be one character, tab or space, but is '"
                  + delimiter
                  + "'.");
        }
        yield delimiter.charAt(0);
      }
    };
  }
}
