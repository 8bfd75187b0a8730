package io.driftbound.certify.internal;

import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Words;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A certificate for people: the verdict, the bracket, the coefficients, and what to try. */
final class CertificateText {
  private CertificateText() {}

  static List<Block> blocks(Findings findings) {
    List<Block> blocks =
        new ArrayList<>(Headlines.of(findings).stream().map(Block.Paragraph::new).toList());
    if (findings.extras().absence().isEmpty() && !findings.effort().isUnsampled()) {
      blocks.addAll(CertificatePlots.bracket(findings));
      blocks.add(distances(findings));
      blocks.add(
          new Block.Paragraph(
              "W1 bounds the error in the mean of any combination of coefficients, and W2 the error"
                  + " in its sd too. The lower and estimated figures are Monte Carlo at "
                  + percent(findings.options().level())
                  + "; a proved one uses no random numbers."));
    }
    if (findings.sources().size() > 1) {
      blocks.add(sources(findings));
    }
    findings.notes().forEach(note -> blocks.add(new Block.Paragraph(note)));
    findings
        .extras()
        .paperBound()
        .ifPresent(bound -> blocks.add(new Block.Paragraph(bound.sentence())));
    if (!findings.coefficients().isEmpty()) {
      blocks.add(coefficients(findings));
    }
    if (!findings.coefficients().isEmpty() && !findings.effort().isUnsampled()) {
      blocks.add(intervals(findings));
    }
    findings
        .draws()
        .ifPresent(
            draws ->
                blocks.addAll(
                    DrawsText.blocks(
                        draws, findings.coefficients(), percent(findings.options().level()))));
    blocks.addAll(CertificatePlots.coefficients(findings));
    blocks.addAll(CertificatePlots.marginals(findings));
    blocks.addAll(CertificatePlots.effects(findings));
    findings
        .draftWarnings()
        .forEach(warning -> blocks.add(new Block.Paragraph("Warning: " + warning)));
    findings.advice().on(findings).ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    findings
        .subject()
        .regression()
        .map(Subject.Regression::priors)
        .ifPresent(text -> blocks.add(new Block.Paragraph(text)));
    blocks.add(new Block.Paragraph(method(findings)));
    return blocks;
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
        BoundData.lower(bracket),
        BoundData.upper(bracket.estimated()),
        BoundData.upper(bracket.proved()));
  }

  private static Block sources(Findings findings) {
    return new Block.Table(
        List.of("Source of W1, in posterior sds", estimatedHeading(findings), "at most, proved"),
        findings.sources().stream()
            .map(
                source ->
                    List.of(
                        Datum.of(BoundData.label(source)),
                        BoundData.upper(source.estimated()),
                        BoundData.upper(source.proved())))
            .toList());
  }

  private static Block coefficients(Findings findings) {
    ParameterTable table = findings.assessment().table();
    return new Block.Table(
        List.of(
            "Coefficient",
            "approx. mean",
            "approx. sd",
            "corrected mean",
            "corrected sd",
            "W1 from",
            "W1 to"),
        findings.coefficients().stream()
            .map(
                one ->
                    List.of(
                        Datum.of(one.name()),
                        Datum.of(one.approximateMean()),
                        Datum.of(one.approximateSd()),
                        BoundData.part(one.exact(), exact -> Datum.of(exact.mean())),
                        BoundData.part(one.exact(), exact -> Datum.of(exact.sd())),
                        BoundData.lower(one.w1()),
                        BoundData.upper(table.atMost(one))))
            .toList());
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private static Block intervals(Findings findings) {
    return new Block.Table(
        List.of(
            "Central " + percent(findings.options().interval()) + " interval",
            "approx. from",
            "approx. to",
            "exact from",
            "exact to"),
        findings.intervals().stream()
            .map(
                one ->
                    List.of(
                        Datum.of(one.name()),
                        BoundData.part(one.approximate(), ends -> Datum.of(ends.low())),
                        BoundData.part(one.approximate(), ends -> Datum.of(ends.high())),
                        BoundData.part(one.exact(), ends -> Datum.of(ends.low())),
                        BoundData.part(one.exact(), ends -> Datum.of(ends.high()))))
            .toList());
  }

  private static String method(Findings findings) {
    return Stream.of(
            findings.subject().sentence(),
            findings.effort().sentence().orElse(""),
            findings.approximationParetoK().isPresent()
                ? "The approximation's own Pareto k is "
                    + Words.rounded(findings.approximationParetoK().getAsDouble(), 2)
                    + ", where under 0.7 is the usual test."
                : "",
            findings.provenance().sentence())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
