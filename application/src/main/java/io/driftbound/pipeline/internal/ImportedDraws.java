package io.driftbound.pipeline.internal;

import io.driftbound.draws.DrawFile;
import java.util.Arrays;
import java.util.List;

/**
 * Another program's draws, matched to a posterior's named values.
 *
 * @param files the files as they were read, in the order given
 * @param values the places among the posterior's names of the columns kept
 * @param unused the first file's variables that no value was matched to
 * @param gaussian whether the user or the file says that their law is Gaussian
 * @param reminder what must be true of the draws for the comparison to be fair
 */
public record ImportedDraws(
    List<DrawFile> files,
    List<Integer> values,
    List<String> unused,
    boolean gaussian,
    String reminder) {

  /** Every draw, file after file. */
  public double[][] draws() {
    return files.stream().flatMap(file -> Arrays.stream(file.draws())).toArray(double[][]::new);
  }

  /** What the user should know about how the files were read. */
  public List<String> warnings() {
    return files.stream().flatMap(file -> file.warnings().stream()).toList();
  }
}
