package io.driftbound.certify.internal;

import static io.driftbound.pipeline.internal.BoundData.part;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.assessment.internal.Parameter;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.CredibleIntervals;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Marginals;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.BoundData;
import io.driftbound.report.Block;
import io.driftbound.report.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A certificate for programs and spreadsheets. Keys may be added here, and never changed. */
final class CertificateData {
  private static final int SCHEMA = 1;

  private CertificateData() {}

  static Datum.Fields fields(Findings findings) {
    Approximation approximation = findings.options().approximation();
    List<String> notes = new ArrayList<>(findings.notes());
    findings.draws().ifPresent(draws -> notes.add(draws.draws().reminder()));
    return Datum.fields()
        .with("schema", SCHEMA)
        .with("verdict", findings.verdict().label())
        .with("tolerance", findings.tolerance())
        .with("level", findings.options().level())
        .with("marginals", marginals(findings.marginals()))
        .with("interval", findings.options().interval())
        .with("approximation", approximation.name())
        .with("approximation_options", Methods.of(approximation).options())
        .with("warnings", Datum.each(findings.draftWarnings(), Datum::of))
        .with("notes", Datum.each(notes, Datum::of))
        .with("provenance", findings.provenance().data())
        .with("model", findings.subject().data())
        .with(
            "draws",
            findings
                .draws()
                .map(DrawsFindings::data)
                .orElse(Datum.fields().with("count", Datum.ABSENT)))
        .with("diagnostics", diagnostics(findings))
        .with(
            "distance",
            Datum.fields()
                .with(
                    "whitened",
                    distances(findings.whitened())
                        .with(
                            "units", findings.effort().yardstick().name().toLowerCase(Locale.ROOT)))
                .with("original", distances(findings.original())))
        .with("alternative", findings.advice().data(findings.tolerance()))
        .with("sources", Datum.each(findings.sources(), CertificateData::source))
        .with(
            "paper_bound", part(findings.extras().paperBound(), bound -> Datum.of(bound.theirs())))
        .with("coefficients", Datum.each(coefficients(findings, row -> row), fields -> fields));
  }

  /**
   * Each row repeats the figures of the whole certificate, so that tables of many can be stacked.
   */
  static Block.Table table(Findings findings) {
    Marginals marginals = findings.marginals();
    Function<Datum.Fields, Datum.Fields> whole =
        row ->
            row.with("interval", findings.options().interval())
                .with("verdict", findings.verdict().label())
                .with("marginals_verdict", marginals.verdict().label())
                .with("marginals_worst", part(marginals.worst(), Datum::of))
                .with("marginals_w1_lower", Datum.of(marginals.w1().lower()))
                .with("marginals_w1_upper", Datum.of(marginals.w1().upper()))
                .with("marginals_w1_basis", BoundData.basis(marginals.w1().upper()))
                .with(
                    "reliable",
                    part(findings.diagnostics(), found -> new Datum.Flag(found.reliable())))
                .with("approximation_pareto_k", Datum.of(findings.approximationParetoK()))
                .with("evaluations", findings.evaluations())
                .with("divergences", findings.divergences());
    List<Datum.Fields> rows = coefficients(findings, whole);
    Datum.Fields first =
        rows.isEmpty()
            ? whole
                .apply(
                    withIntervals(
                        coefficient(
                            new Coefficient("", 0, 0, Optional.empty(), Bracket.unknown(""))),
                        new CredibleIntervals("", Optional.empty(), Optional.empty())))
                .with("sd_mcse", Datum.ABSENT)
            : rows.get(0);
    return new Block.Table(
        List.copyOf(first.values().keySet()),
        rows.stream().map(row -> List.copyOf(row.values().values())).toList());
  }

  private static Datum marginals(Marginals marginals) {
    return Datum.fields()
        .with("verdict", marginals.verdict().label())
        .with("worst", part(marginals.worst(), Datum::of))
        .with(
            "w1",
            Datum.fields()
                .with("lower", Datum.of(marginals.w1().lower()))
                .with("upper", Datum.of(marginals.w1().upper()))
                .with("basis", BoundData.basis(marginals.w1().upper())));
  }

  private static Datum diagnostics(Findings findings) {
    Optional<Diagnostics> diagnostics = findings.diagnostics();
    return Datum.fields()
        .with("sampler", part(diagnostics, found -> Datum.of(found.sampler())))
        .with("samples", diagnostics.map(Diagnostics::samples).orElse(0))
        .with("ess", part(diagnostics, found -> Datum.of(found.effectiveSize())))
        .with("pareto_k", part(diagnostics, found -> Datum.of(found.paretoK())))
        .with("reliable", part(diagnostics, found -> new Datum.Flag(found.reliable())))
        .with("approximation_pareto_k", Datum.of(findings.approximationParetoK()))
        .with("evaluations", findings.evaluations())
        .with("divergences", findings.divergences())
        .with("modes", findings.effort().modes())
        .with("stopped", findings.stopped().label());
  }

  private static Datum.Fields distances(Distances distances) {
    return Datum.fields()
        .with("w1", BoundData.bracket(distances.w1()))
        .with("w2", BoundData.bracket(distances.w2()));
  }

  private static Datum source(ErrorSource source) {
    return Datum.fields()
        .with("name", source.name())
        .with("estimated", Datum.of(source.estimated()))
        .with("proved", Datum.of(source.proved()));
  }

  /** Newer keys go last, so that a table's older columns keep their places. */
  private static List<Datum.Fields> coefficients(
      Findings findings, Function<Datum.Fields, Datum.Fields> more) {
    List<Parameter> parameters = findings.assessment().table().parameters();
    return IntStream.range(0, parameters.size())
        .mapToObj(
            j -> {
              Datum.Fields fields = coefficient(parameters.get(j).coefficient());
              return more.apply(
                      withIntervals(
                          findings.draws().map(draws -> draws.extend(fields, j)).orElse(fields),
                          parameters.get(j).intervals()))
                  .with("sd_mcse", Datum.of(parameters.get(j).sdError()));
            })
        .toList();
  }

  private static Datum.Fields withIntervals(Datum.Fields fields, CredibleIntervals intervals) {
    return fields
        .with("interval_low", part(intervals.exact(), one -> Datum.of(one.low())))
        .with("interval_high", part(intervals.exact(), one -> Datum.of(one.high())))
        .with("approx_interval_low", part(intervals.approximate(), one -> Datum.of(one.low())))
        .with("approx_interval_high", part(intervals.approximate(), one -> Datum.of(one.high())));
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
}
