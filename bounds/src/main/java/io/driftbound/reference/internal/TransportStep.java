package io.driftbound.reference.internal;

import io.driftbound.certificate.Distances;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.estimate.internal.TransportBracket;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.Matrix;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.plugin.internal.Memo;
import io.driftbound.posterior.internal.Skewness;
import io.driftbound.random.internal.Risk;
import io.driftbound.units.internal.Units;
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
  /**
   * The step costs a few times d³ a draw, and is expensive when the draws times d³ are over this.
   */
  private static final double BUDGET = 1e9;

  /** A lower end is the better of two. */
  private static final int SHARES = 2;

  private final double cost;
  private final Supplier<Optional<TransportBracket>> inFrame;
  private final Function<Matrix, TransportBracket> image;

  private TransportStep(SampledPosterior exact, Skewness skewness) {
    this.cost = exact.sample().draws().size() * Math.pow(exact.dimension(), 3);
    this.inFrame =
        Lazy.of(
            () ->
                skewness
                    .map()
                    .map(map -> new TransportBracket(exact.sample(), map, exact.algebra())));
    this.image = Memo.of(axes -> inFrame.get().orElseThrow().through(axes));
  }

  static Optional<TransportStep> on(SampledPosterior exact, Units units) {
    return exact
        .draws()
        .filter(draws -> !draws.sample().mayHaveWalls() && exact.objection().isEmpty())
        .flatMap(draws -> exact.posterior().capability(Skewness.class))
        .map(skewness -> new TransportStep(exact, skewness));
  }

  @Override
  public boolean isExpensive() {
    return cost > BUDGET;
  }

  @Override
  public Claim about(GaussianPartner partner) {
    return partner.isWhite()
        ? claim((bracket, risk) -> bracket.ofGaussian(partner.mean(), risk))
        : (known, view) -> known;
  }

  @Override
  public Claim about(SkewLaw skew) {
    return claim(TransportBracket::ofSkew);
  }

  private Claim claim(BiFunction<TransportBracket, Risk, Distances> distances) {
    return Claim.taking(
        SHARES,
        (known, view) ->
            inFrame
                .get()
                .map(frame -> view.whole().map(image).orElse(frame))
                .map(
                    whole ->
                        view.row().isPresent() ? whole.coordinate(view.row().getAsInt()) : whole)
                .map(bracket -> Triangle.tighter(known, distances.apply(bracket, view.risk())))
                .orElse(known));
  }

  /**
   * How many times as many draws would fix the bound for N(centre, I), or else for the skew
   * approximation, as far as the budget goes.
   */
  double shortfall(Optional<double[]> centre, double halfWidth, Risk risk) {
    double room = BUDGET / cost;
    if (room <= 1) {
      return 0;
    }
    return inFrame
        .get()
        .map(frame -> frame.halfWidth(centre, risk) / halfWidth)
        .map(ratio -> Math.min(room, ratio * ratio))
        .orElse(0.0);
  }
}
