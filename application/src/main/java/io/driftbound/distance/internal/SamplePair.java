package io.driftbound.distance.internal;

import io.driftbound.distance.DistanceRequest;
import io.driftbound.draws.DrawFile;
import io.driftbound.draws.DrawReader;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.table.DataSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Two samples whose columns correspond.
 *
 * @param names the columns, as the first file calls them
 */
record SamplePair(List<String> names, DrawFile first, DrawFile second, List<String> warnings) {

  static SamplePair read(DistanceRequest request, DrawReader reader) {
    if (Stream.of(request.first(), request.second())
        .allMatch(source -> source.location().equals(DataSource.STANDARD_INPUT))) {
      throw new InputException("Only one of the two samples can come from standard input.");
    }
    DrawFile first =
        reader.read(
            request.first(), names -> chosen(reader, names, request.columns(), request.first()));
    List<String> warnings = new ArrayList<>(first.warnings(Wording.DRAFT));
    List<String> shared = new ArrayList<>(first.names());
    DrawFile second =
        reader.read(
            request.second(),
            names ->
                pair(
                    reader,
                    shared,
                    chosen(reader, names, request.columns(), request.second()),
                    warnings));
    warnings.addAll(second.warnings(Wording.DRAFT));
    int[] places = shared.stream().mapToInt(first.names()::indexOf).toArray();
    double[][] draws =
        Arrays.stream(first.draws())
            .map(draw -> Vectors.of(places.length, j -> draw[places[j]]))
            .toArray(double[][]::new);
    return new SamplePair(
        List.copyOf(shared),
        new DrawFile(
            List.copyOf(shared),
            draws,
            first.gaussian(),
            first.sha256(),
            first.warnings(Wording.DRAFT)),
        second,
        List.copyOf(warnings));
  }

  private static List<String> chosen(
      DrawReader reader, List<String> names, List<String> wanted, DataSource source) {
    if (names.isEmpty()) {
      throw new InputException("There is no column of draws in " + source + ".");
    }
    return wanted.isEmpty()
        ? names
        : wanted.stream()
            .map(
                name ->
                    reader
                        .find(name, names)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    (Argument.COLUMNS + " names '%s', which is not in %s. %s")
                                        .formatted(name, source, Words.suggestion(name, names)))))
            .distinct()
            .toList();
  }

  /**
   * Each column's partner: by its own name, or by one file's respelling of the other's if that
   * pairs more.
   */
  private static Map<String, String> partners(
      DrawReader reader, List<String> ours, List<String> theirs) {
    Map<String, String> alike = new HashMap<>();
    ours.forEach(name -> reader.find(name, theirs).ifPresent(found -> alike.put(name, found)));
    Map<String, String> backwards = new HashMap<>();
    reader.match(theirs, ours).forEach((name, found) -> backwards.put(found, name));
    return Collections.max(
        List.of(alike, reader.match(ours, theirs), backwards), Comparator.comparingInt(Map::size));
  }

  /** The second file's columns that pair with the first's, from which the unpaired are removed. */
  private static List<String> pair(
      DrawReader reader, List<String> ours, List<String> theirs, List<String> warnings) {
    Map<String, String> partners = partners(reader, ours, theirs);
    List<String> lone = ours.stream().filter(name -> !partners.containsKey(name)).toList();
    if (lone.size() == ours.size()) {
      if (ours.size() != theirs.size()) {
        throw new InputException(
            "The files have no column in common: one has %s, and the other %s. Rename the columns to compare."
                .formatted(Words.list(ours), Words.list(theirs)));
      }
      warnings.add("The files share no column name, so their columns were paired in order.");
      return theirs;
    }
    ours.removeAll(lone);
    List<String> paired = ours.stream().map(partners::get).toList();
    List<String> left =
        Stream.concat(lone.stream(), theirs.stream().filter(name -> !paired.contains(name)))
            .toList();
    if (!left.isEmpty()) {
      warnings.add("Columns that only one file has were left out: " + Words.list(left) + ".");
    }
    return paired;
  }
}
