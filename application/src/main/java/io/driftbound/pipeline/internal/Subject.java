package io.driftbound.pipeline.internal;

import io.driftbound.report.Datum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A model as it was opened, which is what a report must record for it to be run again.
 *
 * @param data the model for programs
 * @param sentence the model for people
 * @param sha256 the hash of its data, if it has any that we read
 * @param warnings what the user should know about how it was read and fitted
 * @param assumptions what any upper bound from a sample of it rests on
 */
public record Subject(
    Datum data,
    String sentence,
    Optional<String> sha256,
    List<String> warnings,
    List<String> assumptions,
    Optional<Regression> regression) {
  /**
   * What is known only of a regression.
   *
   * @param priors its priors, for people
   * @param effects the names of any groups' effects that are reported, under a title for each kind
   * @param onlyCoefficients whether it has no scales, so that any fit of it has every value
   * @param drawWarnings what to know if another program's draws are compared with it
   */
  public record Regression(
      String priors,
      Map<String, List<String>> effects,
      boolean onlyCoefficients,
      List<String> drawWarnings) {}

  /** A model whose priors and groups are not known to us. */
  public Subject(
      Datum data,
      String sentence,
      Optional<String> sha256,
      List<String> warnings,
      List<String> assumptions) {
    this(data, sentence, sha256, warnings, assumptions, Optional.empty());
  }

  /** The same, for figures that rest on something else. */
  public Subject assuming(List<String> others) {
    return new Subject(data, sentence, sha256, warnings, others, regression);
  }

  /** The same with more to warn of. */
  public Subject withWarnings(List<String> more) {
    return new Subject(
        data,
        sentence,
        sha256,
        Stream.concat(warnings.stream(), more.stream()).toList(),
        assumptions,
        regression);
  }
}
