package io.driftbound.certify.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A certificate for programs and spreadsheets. Keys may be added here, and never changed. */
final class CertificateData {
  private static final int SCHEMA = 1;

  private CertificateData() {}

  static Datum.Fields fields(Findings findings) {
    List<String> notes = new ArrayList<>(findings.assessment().notes());
    findings.draws().ifPresent(draws -> notes.add(DrawsFindings.PRIOR_REMINDER));
    return Datum.fields()
        .with("schema", SCHEMA)
        .with("verdict", findings.verdict().label())
        .with("tolerance", findings.tolerance())
        .with("approximation", findings.approximation().name())
        .with("approximation_options", Approximations.options(findings.approximation()))
        .with("warnings", Datum.each(findings.warnings(), Datum::of))
        .with("notes", Datum.each(notes, Datum::of))
        .with("provenance", findings.provenance().data())
        .with("model", part(findings.subject(), subject -> subject.model().data()))
        .with(
            "draws",
            findings
                .draws()
                .map(DrawsFindings::data)
                .orElse(Datum.fields().with("count", Datum.ABSENT)))
        .with("diagnostics", diagnostics(findings.diagnostics()))
        .with(
            "distance",
            Datum.fields()
                .with("whitened", distances(findings.whitened()))
                .with("original", distances(findings.original())))
        .with("sources", Datum.each(findings.sources(), CertificateData::source))
        .with("paper_bound", part(findings.paperBound(), bound -> Datum.of(bound.theirs())))
        .with("coefficients", Datum.each(coefficients(findings), fields -> fields));
  }

  static Block.Table table(Findings findings) {
    List<Datum.Fields> rows = coefficients(findings);
    Datum.Fields first =
        rows.isEmpty()
            ? coefficient(new Coefficient("", 0, 0, Optional.empty(), Bracket.unknown("")))
            : rows.get(0);
    return new Block.Table(
        List.copyOf(first.values().keySet()),
        rows.stream().map(row -> List.copyOf(row.values().values())).toList());
  }

  private static Datum diagnostics(Optional<Diagnostics> diagnostics) {
    return Datum.fields()
        .with("sampler", part(diagnostics, found -> Datum.of(found.sampler())))
        .with("samples", diagnostics.map(Diagnostics::samples).orElse(0))
        .with("ess", part(diagnostics, found -> Datum.of(found.effectiveSize())))
        .with("pareto_k", part(diagnostics, found -> Datum.of(found.paretoK())))
        .with("reliable", part(diagnostics, found -> new Datum.Flag(found.reliable())));
  }

  private static Datum distances(Distances distances) {
    return Datum.fields()
        .with("w1", Approximations.bracket(distances.w1()))
        .with("w2", Approximations.bracket(distances.w2()));
  }

  private static Datum source(ErrorSource source) {
    return Datum.fields()
        .with("name", source.name())
        .with("estimated", Datum.of(source.estimated()))
        .with("proved", Datum.of(source.proved()));
  }

  private static List<Datum.Fields> coefficients(Findings findings) {
    return IntStream.range(0, findings.coefficients().size())
        .mapToObj(
            j -> {
              Datum.Fields fields = coefficient(findings.coefficients().get(j));
              return findings.draws().map(draws -> draws.extend(fields, j)).orElse(fields);
            })
        .toList();
  }

  private static Datum.Fields coefficient(Coefficient coefficient) {
    return Datum.fields()
        .with("name", coefficient.name())
        .with("approx_mean", coefficient.approximateMean())
        .with("approx_sd", coefficient.approximateSd())
        .with("mean", part(coefficient.exact(), exact -> Datum.of(exact.mean())))
        .with("sd", part(coefficient.exact(), exact -> Datum.of(exact.sd())))
        .with("mean_mcse", part(coefficient.exact(), exact -> Datum.of(exact.meanError())))
        .with("w1_lower", Datum.of(coefficient.w1().lower()))
        .with("w1_upper", Datum.of(coefficient.w1().upper()));
  }

  static <T> Datum part(Optional<T> whole, Function<T, Datum> part) {
    return whole.map(part).orElse(Datum.ABSENT);
  }
}
