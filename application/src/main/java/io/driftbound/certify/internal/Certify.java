package io.driftbound.certify.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.Reference;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.CertifyRequest;
import io.driftbound.draws.DrawReader;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.posterior.internal.LaplaceAssessor;
import io.driftbound.posterior.internal.LaplaceError;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Posteriors;
import io.driftbound.random.RandomStreams;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Adapters;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Certifies an approximation to a regression's posterior. */
public final class Certify implements UseCase<CertifyRequest, Certificate> {
  private final Posteriors posteriors;
  private final LaplaceAssessor assessor;
  private final Errors errors;
  private final LinearAlgebra algebra;
  private final RandomStreams streams;
  private final Adapters adapters;
  private final Provenances provenances;

  @Inject
  Certify(
      Posteriors posteriors,
      LaplaceAssessor assessor,
      Errors errors,
      LinearAlgebra algebra,
      RandomStreams streams,
      Adapters adapters,
      Provenances provenances) {
    this.posteriors = posteriors;
    this.assessor = assessor;
    this.errors = errors;
    this.algebra = algebra;
    this.streams = streams;
    this.adapters = adapters;
    this.provenances = provenances;
  }

  @Override
  public Certificate run(CertifyRequest request) {
    Approximation approximation = request.approximation();
    try (Posterior posterior = posteriors.fit(Subsets.readFor(approximation, request.model()))) {
      Optional<ImportedDraws> imported =
          approximation instanceof Approximation.Draws draws
              ? Optional.of(
                  ImportedDraws.read(draws, posterior, adapters.create(DrawReader.class, "csv")))
              : Optional.empty();
      LaplaceError laplace =
          assessor.assess(
              posterior.whitened(),
              posterior.toOriginal(),
              posterior.names(),
              imported
                  .map(draws -> draws.referenceSize(request.samples(), posterior.glm()))
                  .orElse(request.samples()),
              Streams.POSTERIOR.of(streams, request.seed()));
      Reference reference = References.of(posterior, laplace, algebra);
      Optional<DrawsFindings> draws = imported.map(found -> DrawsFindings.of(found, reference));
      ApproximationError error =
          draws.isPresent()
              ? draws.get().error()
              : errors.of(approximation, posterior, reference, request.samples(), request.seed());
      Findings.Subject subject =
          new Findings.Subject(
              FittedModel.of(request.model(), posterior),
              approximation,
              draws,
              request.paperBound()
                  ? Optional.of(
                      new Findings.PaperBound(
                          assessor.paperBound(posterior), laplace.original().w1()))
                  : Optional.empty());
      return new Findings(
          Optional.of(subject),
          request.tolerance(),
          approximation instanceof Approximation.Laplace
              ? Assessment.ofLaplace(laplace, posterior.toOriginal(), algebra)
              : Assessment.of(error, laplace, reference),
          Stream.of(
                  posterior.warnings(),
                  imported.map(ImportedDraws::warnings).orElse(List.of()),
                  laplace.warnings(),
                  error.warnings())
              .flatMap(List::stream)
              .toList(),
          provenances.of(request.seed(), Optional.of(posterior.sha256())));
    }
  }
}
