package io.driftbound.reference.internal;

import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.ParetoTail;
import io.driftbound.ladder.internal.Weights;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.NormalMarginal;
import io.driftbound.plugin.internal.Lazy;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The laws of the named values under a Gaussian. Where the posterior's own draws can be weighted
 * for the Gaussian too, they are, so that the noise of a comparison shrinks with the distance.
 */
public final class GaussianMarginals {
  /** The weights must be worth this share of the draws, and have a finite variance. */
  private static final double LEAST_SHARE = 0.1;

  private static final double HEAVIEST_TAIL = 0.5;

  private final Reference reference;
  private final GaussianPartner gaussian;
  private final Supplier<ToDoubleFunction<double[]>> logDensity;
  private final Supplier<Optional<double[]>> weights = Lazy.of(this::soundWeights);

  GaussianMarginals(Reference reference, GaussianPartner gaussian) {
    this.reference = reference;
    this.gaussian = gaussian;
    this.logDensity = Lazy.of(gaussian::logDensity);
  }

  private Optional<double[]> soundWeights() {
    return reference
        .draws()
        .map(draws -> draws.sample().weightsFor(logDensity.get()))
        .filter(
            found ->
                Weights.effectiveSize(found) >= LEAST_SHARE * found.length
                    && ParetoTail.shape(found).orElse(0) <= HEAVIEST_TAIL);
  }

  /** The law of one named value. */
  public MarginalLaw of(int value) {
    MarginalLaw known = known(value);
    return new MarginalLaw() {
      @Override
      public double quantile(double mass) {
        return known.quantile(mass);
      }

      @Override
      public Optional<MarginalGap> gapFrom(Marginal exact) {
        return paired(exact).or(() -> known.gapFrom(exact));
      }
    };
  }

  /** The exact law's quantiles, less the noise that shows in this Gaussian's on the same draws. */
  public MarginalLaw steadied(int value, Marginal exact) {
    return paired(exact).isPresent()
        ? exact.steadiedBy(weights.get().orElseThrow(), known(value))
        : exact::quantile;
  }

  /** The gap on shared draws, if that is less noisy than one on separate draws could be. */
  private Optional<MarginalGap> paired(Marginal exact) {
    return weights.get().map(exact::gapTo).filter(gap -> gap.error() < exact.error());
  }

  private MarginalLaw known(int value) {
    AffineMap toOriginal = reference.toOriginal();
    double[] row = toOriginal.axes().row(value);
    return new NormalMarginal(
        toOriginal.origin()[value] + Vectors.dot(row, gaussian.mean()), gaussian.sd(row));
  }

  /** The Pareto k of the posterior over this Gaussian, if the posterior was sampled. */
  public OptionalDouble paretoK() {
    if (reference.draws().isEmpty()) {
      return OptionalDouble.empty();
    }
    DensityRatio ratio = reference.densityRatio();
    return weights
        .get()
        .map(found -> ratio.over(reference.draws().get().sample(), found, logDensity.get()))
        .orElseGet(() -> ratio.over(gaussian));
  }
}
