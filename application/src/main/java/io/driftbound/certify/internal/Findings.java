package io.driftbound.certify.internal;

import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.Verdict;
import io.driftbound.certify.Certificate;
import io.driftbound.design.Model;
import io.driftbound.estimate.internal.PosteriorDraws;
import io.driftbound.glm.Family;
import io.driftbound.posterior.internal.LaplaceError;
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
    LaplaceError error,
    List<String> warnings,
    Provenance provenance)
    implements Certificate {

  /** The regression that was certified. */
  record Subject(Model model, Family family, long rows, long rowsDropped) {}

  @Override
  public Verdict verdict() {
    return whitened().w1().against(tolerance);
  }

  @Override
  public Distances whitened() {
    return error.whitened();
  }

  @Override
  public Distances original() {
    return error.original();
  }

  @Override
  public List<Coefficient> coefficients() {
    return error.coefficients();
  }

  @Override
  public Optional<Diagnostics> diagnostics() {
    return error.draws().map(PosteriorDraws::diagnostics);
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
