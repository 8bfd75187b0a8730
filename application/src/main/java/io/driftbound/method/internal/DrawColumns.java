package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.draws.AnnotatedDraws;
import io.driftbound.draws.Bookkeeping;
import io.driftbound.draws.Bookkeeping.Making;
import io.driftbound.draws.DrawFile;
import io.driftbound.draws.DrawReader;
import io.driftbound.draws.internal.Interleaving;
import io.driftbound.draws.internal.Repeats;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.pipeline.internal.ImportedDraws;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.table.DataSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the variable of a file of draws that holds each of a model's values, and reads those.
 *
 * @param given the user's own choice of variables, or none to match by name
 * @param needsAll whether a file must have every value, and not only some
 */
record DrawColumns(DrawReader reader, List<String> names, List<String> given, boolean needsAll) {
  ImportedDraws read(Approximation.Draws draws, String reminder) {
    List<String> held = new ArrayList<>();
    List<List<String>> variables = new ArrayList<>();
    List<AnnotatedDraws> read = new ArrayList<>();
    for (DataSource source : draws.files()) {
      AnnotatedDraws next =
          reader.readAnnotated(
              source,
              found -> {
                variables.add(found);
                if (read.isEmpty()) {
                  held.addAll(held(found));
                }
                // The first file settles which values are judged, and the others must have those
                // too.
                return new DrawColumns(reader, held, given, true).match(found, source.toString());
              });
      if (read.stream().anyMatch(earlier -> earlier.file().sha256().equals(next.file().sha256()))) {
        throw new InputException(
            source
                + " has the same draws as an earlier file of "
                + Argument.DRAWS
                + ". Give each chain once.");
      }
      read.add(arranged(next, source));
    }
    List<DrawFile> files = read.stream().map(AnnotatedDraws::file).toList();
    Set<String> judged = Set.copyOf(held);
    Set<String> used = Set.copyOf(files.get(0).names());
    boolean resampled = read.stream().allMatch(DrawColumns::isResampled);
    return new ImportedDraws(
        files,
        read.stream().map(AnnotatedDraws::bookkeeping).toList(),
        IntStream.range(0, names.size())
            .filter(j -> judged.contains(names.get(j)))
            .boxed()
            .toList(),
        variables.get(0).stream().filter(name -> !used.contains(name)).toList(),
        // Each run of ADVI finds a Gaussian of its own, and a mixture of them is not one.
        !resampled && (draws.gaussian() || (files.size() == 1 && files.get(0).gaussian())),
        reminder,
        resampled,
        List.of());
  }

  /** A program that can resample may have been told not to. */
  private static boolean isResampled(AnnotatedDraws read) {
    double[][] draws = read.file().draws();
    return read.bookkeeping().making() == Making.RESAMPLING
        && new Repeats(draws).distinct() < draws.length;
  }

  /** The file with what only its rows tell of how they were made. */
  private static AnnotatedDraws arranged(AnnotatedDraws read, DataSource source) {
    DrawFile file = read.file();
    Bookkeeping said = read.bookkeeping();
    if (said.making() == Making.RESAMPLING) {
      return read;
    }
    Repeats repeats = new Repeats(file.draws());
    if (said.making() == Making.CHAINS || !repeats.showResampling()) {
      return chainAfterChain(read, source);
    }
    return changed(
        file,
        file.draws(),
        new Bookkeeping(Making.RESAMPLING, said.posterior(), said.approximation()),
        ("In %s, only %s of the %s rows are distinct, and they repeat as resampled draws do. So the"
             + " repeats count as the method's error. If the rows are a Markov chain, put the line"
             + " '# resampled = false' above them.")
            .formatted(source, Words.count(repeats.distinct()), Words.count(file.draws().length)));
  }

  private static AnnotatedDraws chainAfterChain(AnnotatedDraws read, DataSource source) {
    DrawFile file = read.file();
    int chains = Interleaving.chains(file.draws());
    if (chains == 1) {
      return read;
    }
    String warning =
        ("In %s, each draw is most like the one %d rows before it, so the rows were read as that"
                + " many chains taking turns. Columns called 'chain' and 'draw' would settle it.")
            .formatted(source, chains);
    return changed(
        file,
        Interleaving.separated(file.draws(), chains),
        read.bookkeeping().reordered(column -> Interleaving.separated(column, chains)),
        warning);
  }

  private static AnnotatedDraws changed(
      DrawFile file, double[][] draws, Bookkeeping bookkeeping, String warning) {
    return new AnnotatedDraws(
        new DrawFile(
            file.names(),
            draws,
            file.gaussian(),
            file.sha256(),
            Stream.concat(file.warnings(Wording.DRAFT).stream(), Stream.of(warning)).toList()),
        bookkeeping);
  }

  /**
   * The values to look for in a file. If it has none, that is all of them, so that the error names
   * them.
   */
  private List<String> held(List<String> variables) {
    Set<String> found =
        needsAll || !given.isEmpty() ? Set.of() : reader.match(names, variables).keySet();
    return found.isEmpty() ? names : names.stream().filter(found::contains).toList();
  }

  /**
   * The variable for each value in turn.
   *
   * @param file the file's name, for messages
   */
  List<String> match(List<String> variables, String file) {
    return given.isEmpty() ? byName(variables, file) : asGiven(variables, file);
  }

  private List<String> byName(List<String> variables, String file) {
    Map<String, String> found = reader.match(names, variables);
    List<String> missing = names.stream().filter(name -> !found.containsKey(name)).toList();
    if (missing.isEmpty()) {
      return names.stream().map(found::get).toList();
    }
    throw new InputException(
        file
            + " has no column for "
            + Words.list(missing)
            + ". "
            + (variables.isEmpty()
                ? "It has no variables at all"
                : "Its variables are " + Words.list(variables))
            + ". Give "
            + Argument.DRAW_COLUMNS
            + " with one name for each of "
            + Words.list(names)
            + ", in that order.");
  }

  private List<String> asGiven(List<String> variables, String file) {
    if (given.size() != names.size()) {
      throw new InputException(
          Argument.DRAW_COLUMNS
              + " must have "
              + names.size()
              + " names, one for each of "
              + Words.list(names)
              + " in that order, but has "
              + given.size()
              + ".");
    }
    List<String> found = new ArrayList<>();
    for (String name : given) {
      String variable =
          reader
              .find(name, variables)
              .orElseThrow(
                  () ->
                      new InputException(
                          Argument.DRAW_COLUMNS
                              + " names '"
                              + name
                              + "', which is not a variable of "
                              + file
                              + ". "
                              + Words.suggestion(name, variables)));
      if (found.contains(variable)) {
        throw new InputException(
            Argument.DRAW_COLUMNS
                + " names '"
                + name
                + "' twice. Each coefficient needs its own column.");
      }
      found.add(variable);
    }
    return found;
  }
}
