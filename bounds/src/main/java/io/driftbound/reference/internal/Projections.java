package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.units.internal.Units;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Optional;
import java.util.function.Function;

/**
 * A lower bound from the marginals of an image's coordinates. If fⱼ is the best 1-Lipschitz
 * function of coordinate j, then Σ cⱼ fⱼ is 1-Lipschitz for any unit vector c. So W1² is at least
 * the sum of the marginals' W1².
 */
public record Projections(SampledPosterior exact, Units units) implements Theorem {
  static Optional<Projections> on(SampledPosterior exact, Units units) {
    return exact.draws().map(draws -> new Projections(exact, units));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    if (units.sharesCovariance(partner)) {
      return (known, view) -> known;
    }
    return Claim.taking(
        1,
        (known, view) -> {
          if (view.row().isPresent()) {
            return known;
          }
          double lower = atLeast(view, exact.marginalsOf(partner)::along);
          return Triangle.tighter(
              known, Triangle.withLower(Distances.unknown("no theorem gives one"), lower));
        });
  }

  /** The bound in a view, given the other law of the inner product with each of its rows. */
  public double atLeast(View view, Function<double[], MarginalLaw> laws) {
    WeightedSample sample = exact.sample();
    Matrix axes = view.axes();
    double[][] images = Images.of(axes, Images.transposed(sample.points()));
    return Vectors.norm(
        Vectors.of(
            axes.rows(),
            j ->
                laws.apply(axes.row(j))
                    .gapFrom(Marginal.weighted(sample, images[j]))
                    .orElseThrow()
                    .missing(sample.allowance().displaced() * Vectors.norm(axes.row(j)))
                    .atLeast(view.risk().among(axes.rows()))));
  }
}
