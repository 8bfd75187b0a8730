package io.driftbound.certify.internal;

import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.posterior.internal.LaplaceAssessor;
import io.driftbound.posterior.internal.LaplaceError;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Posteriors;
import io.driftbound.random.RandomStreams;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Certifies an approximation to a regression's posterior. */
public final class Certify implements UseCase<CertifyRequest, Certificate> {
  private final Posteriors posteriors;
  private final LaplaceAssessor assessor;
  private final RandomStreams streams;
  private final Provenances provenances;

  @Inject
  Certify(
      Posteriors posteriors,
      LaplaceAssessor assessor,
      RandomStreams streams,
      Provenances provenances) {
    this.posteriors = posteriors;
    this.assessor = assessor;
    this.streams = streams;
    this.provenances = provenances;
  }

  @Override
  public Certificate run(CertifyRequest request) {
    try (Posterior posterior = posteriors.fit(request.model())) {
      LaplaceError error =
          assessor.assess(
              posterior.whitened(),
              posterior.toOriginal(),
              posterior.names(),
              request.samples(),
              streams.stream(request.seed(), 0));
      Findings.Subject subject =
          new Findings.Subject(
              request.model(),
              posterior.glm().family(),
              posterior.glm().rowCount(),
              posterior.rowsDropped());
      List<String> warnings =
          Stream.concat(posterior.warnings().stream(), error.warnings().stream()).toList();
      return new Findings(
          Optional.of(subject),
          request.tolerance(),
          error,
          warnings,
          provenances.of(request.seed(), Optional.of(posterior.sha256())));
    }
  }
}
