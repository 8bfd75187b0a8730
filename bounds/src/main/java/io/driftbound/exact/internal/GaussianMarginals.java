package io.driftbound.exact.internal;

import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.NormalMarginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.weights.internal.ParetoTail;
import io.driftbound.weights.internal.ValueColumn;
import io.driftbound.weights.internal.Weights;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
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

  private final SampledPosterior sampled;
  private final GaussianPartner gaussian;
  private final Supplier<ToDoubleFunction<double[]>> logDensity;
  private final Supplier<IntFunction<MarginalLaw>> fresh;
  private final Supplier<Optional<double[]>> weights = Lazy.of(this::soundWeights);
  private final Supplier<Boolean> staysInside = Lazy.of(this::staysInside);

  GaussianMarginals(SampledPosterior sampled, GaussianPartner gaussian) {
    this.sampled = sampled;
    this.gaussian = gaussian;
    this.logDensity = Lazy.of(gaussian::logDensity);
    this.fresh = Lazy.of(() -> FreshValues.laws(sampled, gaussian::at));
  }

  private Optional<double[]> soundWeights() {
    return sampled
        .draws()
        .map(draws -> draws.sample().weightsFor(logDensity.get()))
        .filter(
            found ->
                Weights.effectiveSize(found) >= LEAST_SHARE * found.length
                    && ParetoTail.shape(found).orElse(0) <= HEAVIEST_TAIL);
  }

  /** The law of one named value. */
  public MarginalLaw of(int value) {
    return sampled
        .posterior()
        .values()
        .get(value)
        .linear()
        .map(
            form ->
                new Compared(
                    normal(form.origin(), form.map().axes().row(form.row())), weights.get()))
        // Where the posterior has no weight other values were not kept, so the Gaussian must have
        // none.
        .orElseGet(
            () ->
                new Compared(
                    fresh.get().apply(value), weights.get().filter(own -> staysInside.get())));
  }

  /** The law of the inner product with a vector of the frame. */
  public MarginalLaw along(double[] row) {
    return new Compared(normal(0, row), weights.get());
  }

  private MarginalLaw normal(double origin, double[] row) {
    return new NormalMarginal(origin + Vectors.dot(row, gaussian.mean()), gaussian.sd(row));
  }

  private boolean staysInside() {
    double[] exact = sampled.draws().orElseThrow().sample().weights();
    return weights
        .get()
        .filter(
            own ->
                Vectors.sum(
                        Vectors.of(own.length, s -> exact[s] > ValueColumn.WEIGHTLESS ? 0 : own[s]))
                    < 1e-8)
        .isPresent();
  }

  /** A law that is known, with the weights that make the posterior's draws a sample of it too. */
  private record Compared(MarginalLaw known, Optional<double[]> weights) implements MarginalLaw {
    @Override
    public double quantile(double mass) {
      return known.quantile(mass);
    }

    @Override
    public Optional<Spread> spread() {
      return known.spread();
    }

    @Override
    public boolean hasHeavyTail() {
      return known.hasHeavyTail();
    }

    @Override
    public Optional<MarginalGap> gapFrom(Marginal exact) {
      return paired(exact).or(() -> known.gapFrom(exact));
    }

    @Override
    public MarginalLaw steady(Marginal exact) {
      return paired(exact).isPresent() ? exact.steadiedBy(weights.orElseThrow(), known) : exact;
    }

    /** The gap on shared draws, if that is less noisy than one on separate draws could be. */
    private Optional<MarginalGap> paired(Marginal exact) {
      return weights
          .filter(any -> exact.isWeighted())
          .map(exact::gapTo)
          .filter(gap -> gap.error() < exact.error());
    }
  }

  /** The Pareto k of the posterior over this Gaussian, if the posterior was sampled. */
  public OptionalDouble paretoK() {
    if (sampled.draws().isEmpty()) {
      return OptionalDouble.empty();
    }
    DensityRatio ratio = sampled.densityRatio();
    return weights
        .get()
        .map(found -> ratio.over(sampled.draws().get().sample(), found, logDensity.get()))
        .orElseGet(() -> ratio.over(gaussian::at));
  }
}
