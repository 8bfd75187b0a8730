package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.estimate.internal.PosteriorDraws;
import io.driftbound.report.Report;
import io.driftbound.usecase.Provenance;
import java.util.List;
import java.util.Optional;

/**
 * A certificate's contents.
 *
 * @param subject the regression, unless a density was certified
 */
record Findings(
    Optional<Subject> subject,
    double tolerance,
    Assessment assessment,
    List<String> warnings,
    Provenance provenance)
    implements Certificate {
  /**
   * The regression that was certified, with what is found only for regressions.
   *
   * @param paperBound the paper's bound on the Laplace approximation's W1, if it was asked for
   */
  record Subject(
      FittedModel model,
      Approximation approximation,
      Optional<DrawsFindings> draws,
      Optional<PaperBound> paperBound) {}

  /** The paper's global bound on the Laplace approximation's W1 in original units, beside ours. */
  record PaperBound(UpperBound theirs, Bracket ours) {}

  Approximation approximation() {
    return subject.map(Subject::approximation).orElseGet(Approximation.Laplace::new);
  }

  Optional<DrawsFindings> draws() {
    return subject.flatMap(Subject::draws);
  }

  Optional<PaperBound> paperBound() {
    return subject.flatMap(Subject::paperBound);
  }

  @Override
  public Verdict verdict() {
    return whitened().w1().against(tolerance);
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
    return assessment.coefficients();
  }

  @Override
  public Optional<Diagnostics> diagnostics() {
    return assessment.posterior().map(PosteriorDraws::diagnostics);
  }

  @Override
  public Report report() {
    return new Report(
        "Driftbound certificate",
        CertificateText.blocks(this),
        CertificateData.fields(this),
        CertificateData.table(this));
  }
}
