package io.driftbound.approximation.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * The error of the corrected Laplace approximation N(m, I). Its drift error is r − m, which gives
 * the estimated bracket. The proof goes through N(0, I), which is ‖m‖ away.
 */
public record CorrectedError(Reference reference) implements ApproximationError {
  @Override
  public Distances in(View view) {
    NormalLaw law = law();
    Distances proof = Triangle.sum(law.fromStandard(view.axes()), view.laplace());
    return reference
        .draws()
        .map(
            draws ->
                new EstimatedBracket(draws.sample(), view.axes(), Basis.ESTIMATED, shift())
                    .original())
        .orElse(Triangle.estimated(Reference.NO_DRAWS, Reference.NO_DRAWS))
        .withProved(proof.w1().proved(), proof.w2().proved());
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.of(new Spread(Vectors.dot(direction, shift()), 1));
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of(Triangle.source(Sources.DRIFT_BIAS, in(reference.whitened())));
  }

  @Override
  public List<String> notes() {
    return List.of(
        "The proved bound is the Laplace approximation's plus the length of the correction, so only"
            + " the estimated one can show what the correction gains.");
  }

  private NormalLaw law() {
    return NormalLaw.shifted(shift(), reference.algebra());
  }

  private double[] shift() {
    return reference.model().expansion().shift();
  }
}
