package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.estimate.internal.TransportBracket;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.ladder.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.internal.Last;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Skewness;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The {@link TransportBracket}, which asks for the third derivatives at the mode, and for draws
 * that show no wall. It speaks of the skew approximation, and of Gaussians with the Laplace
 * approximation's covariance.
 */
final class TransportStep implements Theorem {
  /** The step costs a few times d³ a draw, and is dear when the draws times d³ are over this. */
  private static final double BUDGET = 1e9;

  /** The half-width wanted in a bound, as a share of it, unless it is negligible all the same. */
  private static final double HALF_WIDTH = 0.05;

  private static final double NEGLIGIBLE = 2e-5;

  /** A lower end is the better of two. */
  private static final int SHARES = 2;

  private final double cost;
  private final Supplier<Optional<TransportBracket>> inFrame;
  private final Function<Matrix, TransportBracket> image;

  private TransportStep(Reference reference, WeightedSample sample) {
    this.cost = sample.draws().size() * Math.pow(reference.dimension(), 3);
    this.inFrame =
        Lazy.of(
            () ->
                Skewness.mapOf(reference.posterior())
                    .map(map -> new TransportBracket(sample, map, reference.algebra())));
    this.image = Last.of(axes -> inFrame.get().orElseThrow().through(axes));
  }

  static Optional<TransportStep> of(Reference reference) {
    return reference
        .draws()
        .map(PosteriorDraws::sample)
        .filter(sample -> !sample.mayHaveWalls() && reference.objection().isEmpty())
        .filter(sample -> reference.posterior().capability(Skewness.class).isPresent())
        .map(sample -> new TransportStep(reference, sample));
  }

  static Optional<Theorem> on(Reference reference) {
    return reference.transport().map(step -> step);
  }

  @Override
  public boolean isDear() {
    return cost > BUDGET;
  }

  @Override
  public Claim about(GaussianPartner partner) {
    return partner.isWhite()
        ? claim((bracket, widening) -> bracket.ofGaussian(partner.mean(), widening))
        : (known, view) -> known;
  }

  @Override
  public Claim about(SkewLaw skew) {
    return claim(TransportBracket::ofSkew);
  }

  private Claim claim(BiFunction<TransportBracket, Double, Distances> distances) {
    return Claim.taking(
        SHARES,
        (known, view) ->
            inFrame
                .get()
                .map(frame -> view.whole().map(image).orElse(frame))
                .map(
                    whole ->
                        view.row().isPresent() ? whole.coordinate(view.row().getAsInt()) : whole)
                .map(bracket -> Triangle.tighter(known, distances.apply(bracket, view.widening())))
                .orElse(known));
  }

  /**
   * How many times as many draws would fix the bound for N(centre, I), or else for the skew
   * approximation, as far as the budget goes.
   */
  double shortfall(Optional<double[]> centre) {
    double room = BUDGET / cost;
    if (room <= 1) {
      return 0;
    }
    return inFrame
        .get()
        .map(frame -> frame.w1(centre))
        .map(bound -> (bound.upper() - bound.value()) / (HALF_WIDTH * bound.value() + NEGLIGIBLE))
        .map(ratio -> Math.min(room, ratio * ratio))
        .orElse(0.0);
  }
}
