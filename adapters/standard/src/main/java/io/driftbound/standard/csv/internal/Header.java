package io.driftbound.standard.csv.internal;

import io.driftbound.remedy.internal.Argument;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a table starts, and what its columns are called.
 *
 * @param names a name for each field of a row, which is empty if the field has none
 * @param required the number of fields that a row must have. Any further ones must be empty.
 * @param dataLine the line after the header
 * @param convincing whether it has a name, and no number, over each column of the rows below
 */
record Header(
    List<String> names, int required, long dataLine, boolean convincing, List<String> warnings) {
  private static final int MOST_TITLE_ROWS = 30;

  /**
   * Finds the header in a sample that has some rows.
   *
   * @param first whether the user has said that nothing lies above it
   */
  static Header find(FirstRecords sample, boolean first) {
    List<FirstRecords.Row> body = sample.body();
    List<FirstRecords.Row> later = body.subList(body.size() / 2, body.size());
    int width = commonestWidth(later);
    List<FirstRecords.Row> data = later.stream().filter(row -> row.size() == width).toList();
    int extent = data.stream().mapToInt(FirstRecords.Row::extent).max().orElseThrow();
    int index = first ? 0 : pastTitle(body, extent, data);
    FirstRecords.Row row = body.get(index);
    if (index == 0 && row.size() == width && row.hasNumber()) {
      Optional<Header> absent = commented(sample, row).or(() -> numbered(row, data));
      if (absent.isPresent()) {
        return absent.get();
      }
    }
    List<String> names = new ArrayList<>(row.fields());
    List<FirstRecords.Row> below = body.subList(index + 1, body.size());
    if (row.size() == width - 1 && extent == width && haveRowNames(below)) {
      names.add(0, "");
    }
    int required =
        Math.max(row.extent() + names.size() - row.size(), Math.min(extent, names.size()));
    boolean convincing = required >= extent && required <= width && !row.hasNumber();
    while (names.size() < width && extent <= required) {
      names.add("");
    }
    return new Header(
        names, required, row.next(), convincing, warnings(row, index, names, required));
  }

  private static List<String> warnings(
      FirstRecords.Row row, int index, List<String> names, int required) {
    List<String> warnings = new ArrayList<>();
    if (index > 0) {
      warnings.add(
          "the header was taken from line "
              + row.line()
              + ". If that is wrong, set "
              + Argument.SKIP
              + ".");
    }
    int unnamed = names.subList(1, required).indexOf("");
    if (unnamed >= 0) {
      warnings.add("column " + (unnamed + 2) + " has no name, and so is left out.");
    }
    return warnings;
  }

  private static int commonestWidth(List<FirstRecords.Row> rows) {
    Map<Integer, Long> counts =
        rows.stream().collect(Collectors.groupingBy(FirstRecords.Row::size, Collectors.counting()));
    return Collections.max(
            counts.entrySet(),
            Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .getKey();
  }

  /** The first row that names every column, or else the first that names most. */
  private static int pastTitle(
      List<FirstRecords.Row> body, int extent, List<FirstRecords.Row> data) {
    int candidates = Math.max(1, Math.min(MOST_TITLE_ROWS, body.size() - 1));
    boolean numbers = data.stream().anyMatch(FirstRecords.Row::hasNumber);
    for (int i = 0; i < candidates; i++) {
      FirstRecords.Row row = body.get(i);
      if (namesAll(body, i, extent) && !(numbers && isTitleOfNext(body, i, extent))) {
        if (!row.hasNumber()) {
          return i;
        }
        break;
      }
    }
    return IntStream.range(0, candidates)
        .filter(i -> 2 * body.get(i).filled() > extent && body.get(i).size() >= extent - 1)
        .filter(i -> i == 0 || !body.get(i).fields().stream().allMatch(FirstRecords::looksNumeric))
        .findFirst()
        .orElse(0);
  }

  /** Whether a row has a name over every column, but for that of the rows' names. */
  private static boolean namesAll(List<FirstRecords.Row> body, int index, int extent) {
    FirstRecords.Row row = body.get(index);
    if (row.size() == extent - 1 && row.filled() == row.size()) {
      return haveRowNames(body.subList(index + 1, body.size()));
    }
    return row.size() >= extent
        && row.extent() <= body.get(body.size() / 2).size()
        && !row.fields().subList(1, extent).contains("");
  }

  /** Whether a row that could be a header is set apart from a next one that could be too. */
  private static boolean isTitleOfNext(List<FirstRecords.Row> body, int index, int extent) {
    if (index + 2 >= body.size()) {
      return false;
    }
    FirstRecords.Row row = body.get(index);
    FirstRecords.Row next = body.get(index + 1);
    boolean apart = next.line() > row.next() && body.get(index + 2).line() == next.next();
    return namesAll(body, index + 1, extent)
        && !next.hasNumber()
        && next.fields().stream().noneMatch("NA"::equals)
        && (apart || (row.spaced() && !next.spaced()));
  }

  /** R's write.table starts each row with a name, over which the header has no field. */
  private static boolean haveRowNames(List<FirstRecords.Row> rows) {
    Set<String> seen = new HashSet<>();
    for (FirstRecords.Row row : rows) {
      String name = row.fields().get(0);
      if (!seen.add(name) || !(row.quoted() || name.equals(Integer.toString(seen.size())))) {
        return false;
      }
    }
    return !rows.isEmpty();
  }

  /** NumPy writes its header as a comment. */
  private static Optional<Header> commented(FirstRecords sample, FirstRecords.Row first) {
    int index = sample.rows().indexOf(first);
    if (index == 0) {
      return Optional.empty();
    }
    FirstRecords.Row comment = sample.rows().get(index - 1);
    List<String> names = new ArrayList<>(comment.fields());
    names.set(0, names.get(0).substring(1).strip());
    if (sample.delimiter() == ' ') {
      names.remove("");
    }
    return names.size() == first.size() && !comment.hasNumber()
        ? Optional.of(new Header(names, names.size(), first.line(), true, List.of()))
        : Optional.empty();
  }

  /** R's names for a table that starts with numbers, unless they are pandas's names 0, 1, 2… */
  private static Optional<Header> numbered(FirstRecords.Row first, List<FirstRecords.Row> data) {
    List<String> fields = first.fields();
    boolean counting =
        IntStream.range(0, fields.size()).allMatch(j -> fields.get(j).equals(Integer.toString(j)))
            && data.stream().allMatch(row -> String.join("", row.fields()).contains("."));
    if (counting || first.quoted() || !fields.stream().allMatch(FirstRecords::looksNumeric)) {
      return Optional.empty();
    }
    return Optional.of(
        new Header(
            IntStream.rangeClosed(1, fields.size()).mapToObj(j -> "V" + j).toList(),
            fields.size(),
            first.line(),
            false,
            List.of("there is no header, so the columns are called V1, V2 and so on.")));
  }
}
