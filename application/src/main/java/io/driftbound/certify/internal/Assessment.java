package io.driftbound.certify.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.CoupledChainError;
import io.driftbound.approximation.internal.NoError;
import io.driftbound.approximation.internal.PlainLaplaceError;
import io.driftbound.approximation.internal.Reference;
import io.driftbound.approximation.internal.View;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.draws.internal.DrawsError;
import io.driftbound.estimate.internal.PosteriorDraws;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.posterior.internal.LaplaceError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far an approximation is from the posterior, ready to be reported.
 *
 * @param posterior the sample behind the estimated figures, unless none was asked for
 * @param shapes each coefficient's densities, worked out when they are asked for
 */
record Assessment(
    Distances whitened,
    Distances original,
    List<Coefficient> coefficients,
    Optional<PosteriorDraws> posterior,
    List<ErrorSource> sources,
    List<String> notes,
    MarginalShapes shapes) {
  /** That of the Laplace approximation. */
  static Assessment ofLaplace(LaplaceError error, AffineMap toOriginal, LinearAlgebra algebra) {
    return new Assessment(
        error.whitened(),
        error.original(),
        error.coefficients(),
        error.draws(),
        new PlainLaplaceError(References.whitened(error)).sources(),
        error.notes(),
        new MarginalShapes(toOriginal, algebra, Optional.empty()));
  }

  /** That of any other approximation, seen in each of the views that the Laplace bracket has. */
  static Assessment of(ApproximationError error, LaplaceError laplace, Reference reference) {
    AffineMap toOriginal = reference.toOriginal();
    List<Coefficient> coefficients = new ArrayList<>();
    for (int j = 0; j < reference.dimension(); j++) {
      Coefficient plain = laplace.coefficients().get(j);
      double[] direction = reference.direction(j);
      View view =
          new View(Matrix.copyOf(direction), new Distances(plain.w1(), laplace.whitened().w2()));
      error
          .along(direction)
          .ifPresent(
              spread ->
                  coefficients.add(
                      new Coefficient(
                          plain.name(),
                          plain.approximateMean() + spread.mean() * plain.approximateSd(),
                          spread.sd() * plain.approximateSd(),
                          plain.exact(),
                          error.in(view).w1())));
    }
    Distances whitened = error.in(reference.whitened());
    boolean restsOnLaplaceProof =
        !(error instanceof CoupledChainError
            || error instanceof DrawsError
            || error instanceof NoError);
    Stream<String> inherited =
        restsOnLaplaceProof
            ? laplace.notes().stream()
                .map(note -> "The proof goes through the Laplace approximation's. " + note)
            : Stream.of();
    return new Assessment(
        whitened,
        error.in(new View(toOriginal.axes(), laplace.original())),
        List.copyOf(coefficients),
        laplace.draws(),
        error.sources(),
        Stream.concat(error.notes().stream(), inherited).toList(),
        new MarginalShapes(
            toOriginal,
            reference.algebra(),
            error instanceof DrawsError draws ? Optional.of(draws) : Optional.empty()));
  }
}
