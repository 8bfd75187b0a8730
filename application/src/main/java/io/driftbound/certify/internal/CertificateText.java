package io.driftbound.certify.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certificate.Verdict;
import io.driftbound.failure.internal.Words;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A certificate for people: the verdict, the bracket, the coefficients, and what to try. */
final class CertificateText {
  private static final int DIGITS = 3;

  private CertificateText() {}

  static List<Block> blocks(Findings findings) {
    List<Block> blocks =
        new ArrayList<>(List.of(new Block.Paragraph(verdict(findings)), distances(findings)));
    blocks.add(
        new Block.Paragraph(
            "W1 bounds the error in the mean of any combination of coefficients, and W2 the error"
                + " in its sd too. The lower and estimated figures are Monte Carlo at 99%; a proved"
                + " one uses no random numbers."));
    findings.error().notes().forEach(note -> blocks.add(new Block.Paragraph(note)));
    blocks.add(coefficients(findings.coefficients()));
    findings.warnings().forEach(warning -> blocks.add(new Block.Paragraph("Warning: " + warning)));
    advice(findings).ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.add(new Block.Paragraph(method(findings)));
    return blocks;
  }

  private static String verdict(Findings findings) {
    Bracket w1 = findings.whitened().w1();
    String tolerance = "the tolerance of " + Words.number(findings.tolerance());
    String lower = Words.roundedDown(w1.lower().orElse(0), 2);
    String upper =
        w1.upper()
            .known()
            .map(bound -> Words.roundedUp(bound.value(), 2) + " posterior standard deviations")
            .orElse("an unknown distance");
    String basis = w1.upper().known().map(bound -> " (" + bound.basis().label() + ")").orElse("");
    return "The Laplace approximation is "
        + switch (findings.verdict()) {
          case WITHIN ->
              "within "
                  + upper
                  + " of the exact posterior"
                  + basis
                  + ", which meets "
                  + tolerance
                  + ".";
          case EXCEEDS ->
              "off by over "
                  + lower
                  + " posterior standard deviations, which exceeds "
                  + tolerance
                  + ".";
          case UNDECIDED ->
              "between "
                  + lower
                  + " and "
                  + upper
                  + " from the exact posterior"
                  + basis
                  + ", so it may or may not meet "
                  + tolerance
                  + ".";
        };
  }

  private static Block distances(Findings findings) {
    String basis =
        findings
            .whitened()
            .w1()
            .estimated()
            .known()
            .map(UpperBound.Known::basis)
            .orElse(Basis.ESTIMATED)
            .label();
    return new Block.Table(
        List.of("Distance", "at least", "at most, " + basis, "at most, proved"),
        List.of(
            row("W1, in posterior sds", findings.whitened().w1()),
            row("W2, in posterior sds", findings.whitened().w2()),
            row("W1, in original units", findings.original().w1()),
            row("W2, in original units", findings.original().w2())));
  }

  private static List<Datum> row(String label, Bracket bracket) {
    return List.of(
        Datum.of(label), lower(bracket), upper(bracket.estimated()), upper(bracket.proved()));
  }

  private static Datum lower(Bracket bracket) {
    return bracket.lower().isPresent()
        ? Datum.of(Words.roundedDown(bracket.lower().getAsDouble(), DIGITS))
        : Datum.ABSENT;
  }

  private static Datum upper(UpperBound bound) {
    return CertificateData.part(
        bound.known(), known -> Datum.of(Words.roundedUp(known.value(), DIGITS)));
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
                        lower(one.w1()),
                        upper(one.w1().upper())))
            .toList());
  }

  private static Optional<String> advice(Findings findings) {
    if (findings.verdict() == Verdict.WITHIN) {
      return Optional.empty();
    }
    if (findings.diagnostics().isEmpty()) {
      return Optional.of(
          "What to try: leave out --samples 0, for an estimated bracket and corrected means.");
    }
    Coefficient worst =
        Collections.max(
            findings.coefficients(), Comparator.comparingDouble(one -> one.w1().lower().orElse(0)));
    return Optional.of(
        "What to try: report the corrected means and sds, which are the exact posterior's up to"
            + " Monte Carlo error. The error is largest in '"
            + worst.name()
            + "'. A tighter prior, fewer columns or merging rare levels brings a posterior nearer"
            + " to normal.");
  }

  private static String method(Findings findings) {
    String model =
        findings
            .subject()
            .map(
                subject ->
                    "Fitted a "
                        + subject.family().name()
                        + " model to "
                        + Words.count(subject.rows())
                        + " rows"
                        + (subject.rowsDropped() == 0
                            ? ". "
                            : ", after dropping "
                                + Words.count(subject.rowsDropped())
                                + " with missing cells. "))
            .orElse("");
    String draws =
        findings
            .diagnostics()
            .map(
                found ->
                    "Drew "
                        + Words.count(found.samples())
                        + " points by "
                        + found.sampler()
                        + " (effective size "
                        + Words.count(Math.round(found.effectiveSize()))
                        + (found.paretoK().isPresent()
                            ? "; the importance weights' Pareto k was "
                                + Words.rounded(found.paretoK().getAsDouble(), 2)
                            : "")
                        + "). ")
            .orElse("");
    return model + draws + findings.provenance().sentence();
  }
}
