package io.driftbound.certify.internal;

import io.driftbound.certificate.Verdict;
import java.util.Optional;

/** What to try when an approximation is not shown to be good enough. */
final class Advice {
  private Advice() {}

  static Optional<String> on(Findings findings) {
    if (findings.verdict() == Verdict.WITHIN
        || findings.drawsShowNoError()
        || (findings.draws().isPresent()
            && findings.verdict() != Verdict.EXCEEDS
            && findings.marginals().verdict() == Verdict.WITHIN)) {
      return Optional.empty();
    }
    if (findings.diagnostics().isEmpty()) {
      return Optional.of(
          "What to try: leave out --samples 0, for an estimated bracket and corrected means.");
    }
    return Optional.of(
        "What to try: "
            + findings.remedy()
            + (findings.diagnostics().get().reliable()
                ? " The corrected means and sds above are the exact posterior's up to Monte Carlo"
                    + " error."
                    + (findings.exactDraws().isPresent()
                            || findings.remedy().contains("--exact-draws")
                        ? ""
                        : " --exact-draws FILE writes draws of it.")
                : ""));
  }
}
