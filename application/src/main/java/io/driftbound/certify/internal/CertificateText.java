package io.driftbound.certify.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certificate.Verdict;
import io.driftbound.failure.internal.Words;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A certificate for people: the verdict, the bracket, the coefficients, and what to try. */
final class CertificateText {
  private CertificateText() {}

  static List<Block> blocks(Findings findings) {
    List<Block> blocks = new ArrayList<>(List.of(new Block.Paragraph(verdict(findings))));
    blocks.addAll(CertificatePlots.bracket(findings));
    blocks.add(distances(findings));
    blocks.add(
        new Block.Paragraph(
            "W1 bounds the error in the mean of any combination of coefficients, and W2 the error"
                + " in its sd too. The lower and estimated figures are Monte Carlo at 99%; a proved"
                + " one uses no random numbers."));
    if (findings.sources().size() > 1) {
      blocks.add(sources(findings));
    }
    findings.assessment().notes().forEach(note -> blocks.add(new Block.Paragraph(note)));
    findings.paperBound().ifPresent(bound -> blocks.add(new Block.Paragraph(paperBound(bound))));
    if (!findings.coefficients().isEmpty()) {
      blocks.add(coefficients(findings.coefficients()));
    }
    findings.draws().ifPresent(draws -> blocks.addAll(draws.blocks(findings.coefficients())));
    blocks.addAll(CertificatePlots.coefficients(findings));
    blocks.addAll(CertificatePlots.marginals(findings));
    findings.warnings().forEach(warning -> blocks.add(new Block.Paragraph("Warning: " + warning)));
    Advice.on(findings).ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.add(new Block.Paragraph(method(findings)));
    return blocks;
  }

  private static String verdict(Findings findings) {
    Bracket w1 = findings.whitened().w1();
    String subject = Approximations.phrase(findings.approximation());
    String tolerance = "the tolerance of " + Words.number(findings.tolerance());
    String lower = Words.roundedDown(w1.lower().orElse(0), 2);
    String sds = " posterior standard deviations";
    Optional<String> upper =
        w1.upper().known().map(bound -> Words.roundedUp(bound.value(), 2) + sds);
    String basis = w1.upper().known().map(bound -> " (" + bound.basis().label() + ")").orElse("");
    if (findings.verdict() == Verdict.WITHIN) {
      return subject
          + " is within "
          + upper.orElseThrow()
          + " of the exact posterior"
          + basis
          + ", which meets "
          + tolerance
          + ".";
    }
    if (findings.verdict() == Verdict.EXCEEDS) {
      return subject + " is off by over " + lower + sds + ", which exceeds " + tolerance + ".";
    }
    if (DrawsFindings.showNoError(findings) && findings.draws().orElseThrow().error().areTooFew()) {
      return "The draws are worth too few independent ones to tell whether their distribution meets"
          + " "
          + tolerance
          + ".";
    }
    if (DrawsFindings.showNoError(findings)) {
      return "The draws show no more error than a perfect sample of their size would, though that"
          + " does not put their distribution within "
          + tolerance
          + ".";
    }
    String distance =
        upper
            .map(
                most ->
                    " is between " + lower + " and " + most + " from the exact posterior" + basis)
            .orElse(
                w1.lower().isPresent()
                    ? " is off by at least " + lower + sds + " and has no upper bound"
                    : " has no bound on its error");
    return subject + distance + ", so it may or may not meet " + tolerance + ".";
  }

  private static String estimatedHeading(Findings findings) {
    return "at most, "
        + findings
            .whitened()
            .w1()
            .estimated()
            .known()
            .map(UpperBound.Known::basis)
            .orElse(Basis.ESTIMATED)
            .label();
  }

  private static Block distances(Findings findings) {
    return new Block.Table(
        List.of("Distance", "at least", estimatedHeading(findings), "at most, proved"),
        List.of(
            row("W1, in posterior sds", findings.whitened().w1()),
            row("W2, in posterior sds", findings.whitened().w2()),
            row("W1, in original units", findings.original().w1()),
            row("W2, in original units", findings.original().w2())));
  }

  private static List<Datum> row(String label, Bracket bracket) {
    return List.of(
        Datum.of(label),
        Approximations.lower(bracket),
        Approximations.upper(bracket.estimated()),
        Approximations.upper(bracket.proved()));
  }

  private static Block sources(Findings findings) {
    return new Block.Table(
        List.of("Source of W1, in posterior sds", estimatedHeading(findings), "at most, proved"),
        findings.sources().stream()
            .map(
                source ->
                    List.of(
                        Datum.of(label(source)),
                        Approximations.upper(source.estimated()),
                        Approximations.upper(source.proved())))
            .toList());
  }

  static String label(ErrorSource source) {
    return source.name().replace("non_", "non-").replace('_', ' ');
  }

  private static String paperBound(Findings.PaperBound bound) {
    String theirs =
        bound.theirs() instanceof UpperBound.Absent absent
            ? "gives no bound, because " + absent.reason()
            : "gives " + Words.roundedUp(bound.theirs().orInfinity(), 3);
    return "For the Laplace approximation's W1 in original units, the paper's global theorem "
        + theirs
        + "."
        + bound
            .ours()
            .upper()
            .known()
            .map(
                ours ->
                    " Driftbound's bound is "
                        + Words.roundedUp(ours.value(), 3)
                        + " ("
                        + ours.basis().label()
                        + ").")
            .orElse("");
  }

  private static Block coefficients(List<Coefficient> coefficients) {
    return new Block.Table(
        List.of(
            "Coefficient",
            "approx. mean",
            "approx. sd",
            "corrected mean",
            "corrected sd",
            "W1 from",
            "W1 to"),
        coefficients.stream()
            .map(
                one ->
                    List.of(
                        Datum.of(one.name()),
                        Datum.of(one.approximateMean()),
                        Datum.of(one.approximateSd()),
                        CertificateData.part(one.exact(), exact -> Datum.of(exact.mean())),
                        CertificateData.part(one.exact(), exact -> Datum.of(exact.sd())),
                        Approximations.lower(one.w1()),
                        Approximations.upper(one.w1().upper())))
            .toList());
  }

  private static String method(Findings findings) {
    return findings.subject().map(subject -> subject.model().sentence() + " ").orElse("")
        + findings.diagnostics().map(CertificateText::sampling).orElse("")
        + findings.provenance().sentence();
  }

  private static String sampling(Diagnostics found) {
    return "Drew "
        + Words.count(found.samples())
        + " points by "
        + found.sampler()
        + " (effective size "
        + Words.count(Math.round(found.effectiveSize()))
        + (found.paretoK().isPresent()
            ? "; the importance weights' Pareto k was "
                + Words.rounded(found.paretoK().getAsDouble(), 2)
            : "")
        + "). ";
  }
}
