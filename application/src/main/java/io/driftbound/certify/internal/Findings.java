package io.driftbound.certify.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.assessment.internal.Assessment;
import io.driftbound.assessment.internal.Parameter;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.CredibleIntervals;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Marginals;
import io.driftbound.certificate.Stop;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyOptions;
import io.driftbound.pipeline.internal.Subject;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.report.Report;
import io.driftbound.report.internal.Draft;
import io.driftbound.sample.Sample;
import io.driftbound.usecase.Provenance;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A certificate's contents.
 *
 * @param advice what to try if the error is too large
 */
record Findings(
    CertifyOptions options,
    Subject subject,
    Assessment assessment,
    Effort effort,
    Extras extras,
    Advice advice,
    List<String> draftWarnings,
    Provenance provenance)
    implements Certificate, Draft {
  /**
   * What only some certificates have.
   *
   * @param absence the sentences that say why there is no approximation to judge
   */
  record Extras(
      Optional<String> absence,
      Optional<DrawsFindings> draws,
      Optional<PaperBound> paperBound,
      Optional<Sample> exactDraws) {}

  double tolerance() {
    return options.tolerance();
  }

  Optional<DrawsFindings> draws() {
    return extras.draws();
  }

  List<String> notes() {
    return Stream.concat(subject.assumptions().stream(), assessment.notes().stream()).toList();
  }

  /** Whether another program's draws pass every test against a perfect sample. */
  boolean drawsShowNoError() {
    return draws().isPresent()
        && whitened().w1().lower().orElse(0) == 0
        && marginals().w1().lower().orElse(0) == 0;
  }

  @Override
  public Verdict verdict() {
    return assessment.verdict(tolerance());
  }

  @Override
  public Marginals marginals() {
    return assessment.marginals(tolerance());
  }

  @Override
  public Distances whitened() {
    return assessment.whitened();
  }

  @Override
  public Distances original() {
    return assessment.original();
  }

  @Override
  public List<ErrorSource> sources() {
    return assessment.sources();
  }

  @Override
  public List<Coefficient> coefficients() {
    return assessment.table().parameters().stream().map(Parameter::coefficient).toList();
  }

  @Override
  public List<CredibleIntervals> intervals() {
    return assessment.table().parameters().stream().map(Parameter::intervals).toList();
  }

  @Override
  public OptionalDouble sdError(String name) {
    return assessment.table().parameters().stream()
        .filter(one -> one.coefficient().name().equals(name))
        .flatMapToDouble(one -> one.sdError().stream())
        .findFirst();
  }

  @Override
  public Optional<Diagnostics> diagnostics() {
    return effort.diagnostics();
  }

  @Override
  public OptionalDouble approximationParetoK() {
    return assessment.approximationParetoK();
  }

  @Override
  public long evaluations() {
    return effort.evaluations();
  }

  @Override
  public int divergences() {
    return effort.divergences();
  }

  @Override
  public Stop stopped() {
    return effort.stop();
  }

  @Override
  public Optional<Sample> exactDraws() {
    return extras.exactDraws();
  }

  @Override
  public List<String> warnings() {
    return warnings(Wording.PLAIN);
  }

  @Override
  public Report report() {
    return report(Wording.PLAIN);
  }

  @Override
  public Report draftReport() {
    return new Report(
        "Driftbound certificate",
        CertificateText.blocks(this),
        CertificateData.fields(this),
        CertificateData.table(this));
  }
}
