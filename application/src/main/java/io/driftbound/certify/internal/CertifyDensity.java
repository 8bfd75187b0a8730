package io.driftbound.certify.internal;

import io.driftbound.certify.Certificate;
import io.driftbound.certify.DensityRequest;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.posterior.internal.LaplaceAssessor;
import io.driftbound.posterior.internal.LaplaceError;
import io.driftbound.random.RandomStreams;
import io.driftbound.target.Target;
import io.driftbound.target.internal.MappedTarget;
import io.driftbound.target.internal.NumericalLaplace;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Certifies the Laplace approximation of a user's log-concave density. */
public final class CertifyDensity implements UseCase<DensityRequest, Certificate> {
  private static final String DECLARATION =
      "The bounds assume that the density is log-concave, as declared. Draws near one mode cannot"
          + " see another.";

  private final LaplaceAssessor assessor;
  private final LinearAlgebra algebra;
  private final RandomStreams streams;
  private final Provenances provenances;

  @Inject
  CertifyDensity(
      LaplaceAssessor assessor,
      LinearAlgebra algebra,
      RandomStreams streams,
      Provenances provenances) {
    this.assessor = assessor;
    this.algebra = algebra;
    this.streams = streams;
    this.provenances = provenances;
  }

  @Override
  public Certificate run(DensityRequest request) {
    Target target = Target.of(request.density());
    AffineMap laplace = NumericalLaplace.fit(target, request.start(), algebra);
    List<String> names =
        IntStream.rangeClosed(1, target.dimension()).mapToObj(j -> "x" + j).toList();
    LaplaceError error =
        assessor.assessDeclared(
            new MappedTarget(target, laplace),
            laplace,
            names,
            request.samples(),
            streams.stream(request.seed(), 0));
    List<String> warnings =
        Stream.concat(Stream.of(DECLARATION), error.warnings().stream()).toList();
    return new Findings(
        Optional.empty(),
        request.tolerance(),
        Assessment.ofLaplace(error, laplace, algebra),
        warnings,
        provenances.of(request.seed(), Optional.empty()));
  }
}
