package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import java.util.Optional;

/**
 * A poor Gaussian has a large drift error, which overstates its distance. So it is also measured by
 * way of a good one, the posterior's own moments or else its Laplace approximation: their distance
 * is known exactly, and the good one's bracket is added to it and taken from it.
 *
 * @param near from N(0, I) to the good Gaussian
 * @param leg the good Gaussian's own bracket
 */
record GaussianDetour(Reference reference, Chart near, Claim leg) implements Theorem {
  static Optional<Theorem> on(Reference reference) {
    Optional<MomentFit> fit = reference.momentFit();
    if (fit.filter(found -> !found.dense()).isPresent()) {
      return Optional.empty();
    }
    return reference
        .drift()
        .map(
            drift ->
                fit.map(
                        found ->
                            new GaussianDetour(
                                reference,
                                found.chart(),
                                drift.about(GaussianPartner.of(found.chart().map()))))
                    .orElseGet(
                        () ->
                            new GaussianDetour(
                                reference,
                                Chart.identity(reference.dimension()),
                                drift.about(GaussianPartner.standard(reference.dimension())))));
  }

  @Override
  public Claim about(GaussianPartner partner) {
    if (reference.isNearLaplace(partner)) {
      return (known, view) -> known;
    }
    int d = reference.dimension();
    Matrix inverse = near.dense().map(Chart.Dense::inverse).orElse(Matrix.identity(d));
    NormalLaw law =
        NormalLaw.of(
            near.inward(new double[][] {partner.mean()})[0],
            inverse
                .times(partner.covariance().orElse(Matrix.identity(d)))
                .times(inverse.transpose())
                .symmetrised(),
            reference.algebra());
    return Claim.taking(
        leg.shares(),
        (known, view) -> {
          Matrix axes = view.axes().times(near.map().axes());
          Distances second = leg.sharpen(Distances.unknown("no theorem gives one"), view);
          Distances upper = Triangle.sum(law.fromStandard(axes), second);
          return Triangle.tighter(
              known,
              Triangle.withLower(
                  upper, law.fromStandardAtLeast(axes) - second.w1().upper().orInfinity()));
        });
  }
}
