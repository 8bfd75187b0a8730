package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Verdict;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What to try when an approximation is not shown to be good enough. */
final class Advice {
  private Advice() {}

  static Optional<String> on(Findings findings) {
    if (findings.verdict() == Verdict.WITHIN || DrawsFindings.showNoError(findings)) {
      return Optional.empty();
    }
    if (findings.diagnostics().isEmpty()) {
      return Optional.of(
          "What to try: leave out --samples 0, for an estimated bracket and corrected means.");
    }
    Coefficient worst =
        findings
            .coefficients()
            .get(CertificatePlots.worstFirst(findings.coefficients()).findFirst().orElseThrow());
    return Optional.of(
        "What to try: "
            + remedy(findings)
            + " The corrected means and sds above are the exact posterior's up to Monte Carlo"
            + " error."
            + (worst.w1().lower().orElse(0) > 0
                ? " The error is largest in '" + worst.name() + "'."
                : ""));
  }

  private static String remedy(Findings findings) {
    Approximation approximation = findings.approximation();
    String nearerNormal =
        " A tighter prior, fewer columns or merging rare levels brings a posterior nearer to"
            + " normal.";
    if (approximation instanceof Approximation.Langevin run) {
      return forChain(run, findings.sources());
    } else if (approximation instanceof Approximation.Subset) {
      return "keep more rows, or use the Laplace approximation, which sees them all in a few"
          + " passes.";
    } else if (approximation instanceof Approximation.Draws) {
      return "check the prior and the formula first. A mean-field fit misses correlations, which a"
          + " full-rank one or MCMC does not.";
    } else if (findings.subject().isEmpty()) {
      return "sample the density by MCMC.";
    }
    return approximation instanceof Approximation.Laplace
        ? "--approximation corrected removes most of the error in the means." + nearerNormal
        : "take exact draws with 'driftbound sample --sampler hmc'." + nearerNormal;
  }

  private static String forChain(Approximation.Langevin run, List<ErrorSource> sources) {
    ErrorSource largest =
        Collections.max(
            sources, Comparator.comparingDouble(source -> source.estimated().orInfinity()));
    String remedy =
        switch (largest.name()) {
          case "discretisation" ->
              "a smaller --step-size, with more --steps to cover the same time";
          case "unfinished_mixing" ->
              run.scheme().preconditioned()
                  ? "more --steps, a larger --step-size or less --decay"
                  : "more --steps, or leaving out --no-precondition";
          case "gradient_noise" ->
              run.scheme().gradient() instanceof LangevinScheme.Minibatch batch
                      && !batch.controlVariates()
                  ? "--control-variates or a larger --batch"
                  : "a larger --batch, or a smaller --step-size with more --steps";
          default -> "--approximation ula with small steps, or --approximation corrected";
        };
    return "the largest source is "
        + CertificateText.label(largest)
        + ", which calls for "
        + remedy
        + ". 'driftbound plan' tunes these for a budget.";
  }
}
