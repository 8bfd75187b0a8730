package io.driftbound.certify.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.glm.Prior;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A certificate for programs and spreadsheets. Keys may be added here, and never changed. */
final class CertificateData {
  private static final int SCHEMA = 1;

  private CertificateData() {}

  static Datum.Fields fields(Findings findings) {
    return Datum.fields()
        .with("schema", SCHEMA)
        .with("verdict", findings.verdict().label())
        .with("tolerance", findings.tolerance())
        .with("approximation", "laplace")
        .with("warnings", Datum.each(findings.warnings(), Datum::of))
        .with("notes", Datum.each(findings.error().notes(), Datum::of))
        .with("provenance", findings.provenance().data())
        .with("model", findings.subject().map(CertificateData::model).orElse(Datum.ABSENT))
        .with("draws", Datum.fields().with("count", Datum.ABSENT))
        .with("diagnostics", diagnostics(findings.diagnostics()))
        .with(
            "distance",
            Datum.fields()
                .with("whitened", distances(findings.whitened()))
                .with("original", distances(findings.original())))
        .with("coefficients", Datum.each(findings.coefficients(), CertificateData::coefficient));
  }

  static Block.Table table(Findings findings) {
    List<Map<String, Datum>> rows =
        findings.coefficients().stream().map(one -> coefficient(one).values()).toList();
    return new Block.Table(
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(row -> List.copyOf(row.values())).toList());
  }

  private static Datum model(Findings.Subject subject) {
    Prior prior = subject.model().prior();
    return Datum.fields()
        .with("data", subject.model().data().location())
        .with("formula", subject.model().formula())
        .with("family", subject.family().name())
        .with(
            "prior",
            prior instanceof Prior.Flat
                ? "flat"
                : prior instanceof Prior.Normal ? "normal" : "default")
        .with(
            "prior_sd", prior instanceof Prior.Normal normal ? Datum.of(normal.sd()) : Datum.ABSENT)
        .with("rows", subject.rows())
        .with("rows_dropped", subject.rowsDropped());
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
    return Datum.fields().with("w1", bracket(distances.w1())).with("w2", bracket(distances.w2()));
  }

  private static Datum bracket(Bracket bracket) {
    return Datum.fields()
        .with("lower", Datum.of(bracket.lower()))
        .with("estimated", Datum.of(bracket.estimated()))
        .with("proved", Datum.of(bracket.proved()))
        .with("basis", part(bracket.upper().known(), known -> Datum.of(known.basis().label())));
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
