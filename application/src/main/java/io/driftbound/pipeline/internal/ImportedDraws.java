package io.driftbound.pipeline.internal;

import io.driftbound.draws.Bookkeeping;
import io.driftbound.draws.DrawFile;
import io.driftbound.failure.internal.Words;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Another program's draws, matched to a posterior's named values.
 *
 * @param files the files as they were read, in the order given
 * @param bookkeeping what each of them says beside its draws
 * @param values the places among the posterior's names of the columns kept
 * @param unused the first file's variables that no value was matched to
 * @param gaussian whether the user or the file says that their law is Gaussian
 * @param reminder what must be true of the draws for the comparison to be fair
 * @param resampled whether they were drawn again from weighted draws, and so are no chain
 * @param doubts what was found wrong with them, beside their error
 */
public record ImportedDraws(
    List<DrawFile> files,
    List<Bookkeeping> bookkeeping,
    List<Integer> values,
    List<String> unused,
    boolean gaussian,
    String reminder,
    boolean resampled,
    List<String> doubts) {
  /**
   * These draws of a model all of whose values a file should have, so that a warning names the
   * rest.
   */
  public ImportedDraws missing(List<String> names) {
    Set<Integer> held = Set.copyOf(values);
    List<String> absent =
        IntStream.range(0, names.size())
            .filter(j -> !held.contains(j))
            .mapToObj(names::get)
            .toList();
    return absent.isEmpty()
        ? this
        : doubting(
            List.of(
                "The draws have no column for "
                    + Words.list(absent)
                    + ", so the verdicts leave that out. See "
                    + Argument.DRAW_COLUMNS
                    + "."));
  }

  /** These draws with more warnings. */
  public ImportedDraws doubting(List<String> more) {
    return new ImportedDraws(
        files,
        bookkeeping,
        values,
        unused,
        gaussian,
        reminder,
        resampled,
        Stream.concat(doubts.stream(), more.stream()).toList());
  }

  /** Every draw, file after file. */
  public double[][] draws() {
    return files.stream().flatMap(file -> Arrays.stream(file.draws())).toArray(double[][]::new);
  }

  /** What the user should know about how the files were read. */
  public List<String> warnings() {
    return Stream.concat(
            files.stream().flatMap(file -> file.warnings(Wording.DRAFT).stream()), doubts.stream())
        .toList();
  }
}
