package io.driftbound.certify.internal;

import io.driftbound.certificate.Verdict;
import io.driftbound.failure.internal.Words;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.reference.internal.Alternative;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.report.Datum;
import java.util.Optional;

/**
 * What to try when an approximation is not shown to be good enough.
 *
 * @param remedy the method's own, as the rest of a sentence
 * @param alternative the cheapest approximation about the mode that would pass, or else the nearest
 */
record Advice(String remedy, Optional<Alternative> alternative) {
  Optional<String> on(Findings findings) {
    if (findings.effort().isUnsampled()) {
      return Optional.of(
          findings.marginals().verdict() == Verdict.EXCEEDS
              ? "What to try: " + remedy + " A run to the end gives every exact mean and sd."
              : "What to try: give the run more time.");
    }
    if (findings.verdict() == Verdict.WITHIN
        || findings.drawsShowNoError()
        || (findings.draws().isPresent()
            && findings.verdict() != Verdict.EXCEEDS
            && findings.marginals().verdict() == Verdict.WITHIN)) {
      return Optional.empty();
    }
    if (findings.diagnostics().isEmpty()) {
      return Optional.of(
          "What to try: leave out "
              + Argument.SAMPLES.of(0)
              + ", for an estimated bracket and corrected means.");
    }
    return Optional.of(
        "What to try: "
            + choices(findings)
            + (findings.diagnostics().get().reliable()
                ? " The corrected means and sds above are the exact posterior's up to Monte Carlo"
                    + " error."
                    + (findings.exactDraws().isPresent()
                            || remedy.contains(Remedy.Action.TAKE_EXACT_DRAWS.toString())
                        ? ""
                        : " " + Remedy.Action.TAKE_EXACT_DRAWS + " draws of it.")
                : ""));
  }

  private String choices(Findings findings) {
    Optional<Alternative> passing = passing(findings.tolerance());
    if (passing.isPresent()) {
      return Argument.APPROXIMATION.of(passing.get().name())
          + " is the cheapest that would pass: the same sample puts it "
          + figure(passing.get())
          + ". Otherwise, "
          + remedy;
    }
    return remedy
        + alternative
            .filter(nearest -> !nearest.name().equals(findings.options().approximation().name()))
            .map(
                nearest ->
                    " No approximation about the mode is shown to pass. The nearest is "
                        + Argument.APPROXIMATION.of(nearest.name())
                        + ", "
                        + figure(nearest)
                        + ".")
            .orElse("");
  }

  private Optional<Alternative> passing(double tolerance) {
    return alternative.filter(found -> found.isWithin(tolerance));
  }

  private static String figure(Alternative alternative) {
    return "within "
        + Words.roundedUp(alternative.w1().value(), 2)
        + " posterior sds ("
        + alternative.w1().basis().label()
        + ")";
  }

  /** The alternative, for programs. */
  Datum data(double tolerance) {
    return BoundData.part(
        alternative,
        found ->
            Datum.fields()
                .with("approximation", found.name())
                .with("w1", Datum.of(found.w1()))
                .with("basis", BoundData.basis(found.w1()))
                .with("within", new Datum.Flag(found.isWithin(tolerance))));
  }
}
