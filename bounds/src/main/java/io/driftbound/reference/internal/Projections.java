package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.Draw;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import java.util.Optional;
import java.util.function.Function;

/**
 * A lower bound from the marginals of an image's coordinates. If fⱼ is the best 1-Lipschitz
 * function of coordinate j, then Σ cⱼ fⱼ is 1-Lipschitz for any unit vector c. So W1² is at least
 * the sum of the marginals' W1².
 */
public record Projections(Reference reference) implements Theorem {
  /** The chance of a false alarm that the coordinates share. */
  private static final double RISK = 0.001;

  static Optional<Theorem> on(Reference reference) {
    return reference.draws().map(draws -> new Projections(reference));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    if (reference.isNearLaplace(partner)) {
      return (known, view) -> known;
    }
    return Claim.taking(
        1,
        (known, view) -> {
          if (view.row().isPresent()) {
            return known;
          }
          double lower =
              atLeast(view.axes(), reference.marginalsOf(partner)::along, view.widening());
          return Triangle.tighter(
              known, Triangle.withLower(Distances.unknown("no theorem gives one"), lower));
        });
  }

  /** The bound in an image, given the other law of the inner product with each of its rows. */
  public double atLeast(Matrix axes, Function<double[], MarginalLaw> laws) {
    return atLeast(axes, laws, 1);
  }

  private double atLeast(Matrix axes, Function<double[], MarginalLaw> laws, double widening) {
    WeightedSample sample = reference.draws().orElseThrow().sample();
    double[][] exact =
        Images.of(
            axes, Images.transposed(sample.draws().stream().map(Draw::z).toArray(double[][]::new)));
    return Vectors.norm(
        Vectors.of(
            axes.rows(),
            j ->
                laws.apply(axes.row(j))
                    .gapFrom(Marginal.weighted(sample, exact[j]))
                    .orElseThrow()
                    .widened(widening)
                    .missing(sample.unseen().displaced() * Vectors.norm(axes.row(j)))
                    .atLeast(RISK / axes.rows())));
  }
}
