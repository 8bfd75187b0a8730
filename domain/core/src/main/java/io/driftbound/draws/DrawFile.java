package io.driftbound.draws;

import io.driftbound.remedy.internal.Wording;
import java.util.List;

/**
 * The draws in one file.
 *
 * @param names the variables kept
 * @param draws one array of finite values for each draw, chain after chain; never changed
 * @param gaussian whether the file says that a Gaussian approximation made them
 * @param warnings what the user should know about how the file was read
 */
public record DrawFile(
    List<String> names, double[][] draws, boolean gaussian, String sha256, List<String> warnings) {
  @Override
  public List<String> warnings() {
    return warnings(Wording.PLAIN);
  }

  /** The warnings in the words of one of Driftbound's front ends. It is not for other callers. */
  public List<String> warnings(Wording wording) {
    return wording.finish(warnings);
  }

  @Override
  public String toString() {
    return "DrawFile[names=%s, gaussian=%s, sha256=%s, warnings=%s]"
        .formatted(names, gaussian, sha256, warnings());
  }
}
