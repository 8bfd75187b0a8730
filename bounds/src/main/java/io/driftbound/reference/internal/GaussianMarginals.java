package io.driftbound.reference.internal;

import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.ladder.internal.ParetoTail;
import io.driftbound.ladder.internal.Values;
import io.driftbound.ladder.internal.Weights;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.NormalMarginal;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.OwnCoordinates;
import java.util.Arrays;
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
  private final Supplier<FreshValues> fresh;
  private final Supplier<Optional<double[]>> weights = Lazy.of(this::soundWeights);
  private final Supplier<Boolean> staysInside = Lazy.of(this::staysInside);

  GaussianMarginals(Reference reference, GaussianPartner gaussian) {
    this.reference = reference;
    this.gaussian = gaussian;
    this.logDensity = Lazy.of(gaussian::logDensity);
    this.fresh =
        Lazy.of(
            () ->
                FreshValues.of(
                    reference,
                    points -> Arrays.stream(points).map(gaussian::at).toArray(double[][]::new)));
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
    AffineMap toOriginal = reference.toOriginal();
    Optional<OwnCoordinates> own = reference.posterior().capability(OwnCoordinates.class);
    // Where the posterior has no weight its values were not kept, so the Gaussian must have none.
    boolean shares = own.isEmpty() || staysInside.get();
    return new Compared(
        own.filter(found -> found.density().constrains()).isPresent()
            ? fresh.get().law(value)
            : normal(toOriginal.origin()[value], toOriginal.axes().row(value)),
        shares ? weights.get() : Optional.empty());
  }

  /** The law of the inner product with a vector of the frame. */
  MarginalLaw along(double[] row) {
    return new Compared(normal(0, row), weights.get());
  }

  private MarginalLaw normal(double origin, double[] row) {
    return new NormalMarginal(origin + Vectors.dot(row, gaussian.mean()), gaussian.sd(row));
  }

  private boolean staysInside() {
    double[] exact = reference.draws().orElseThrow().sample().weights();
    return weights
        .get()
        .filter(
            own ->
                Vectors.sum(Vectors.of(own.length, s -> exact[s] > Values.WEIGHTLESS ? 0 : own[s]))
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
      return weights.map(exact::gapTo).filter(gap -> gap.error() < exact.error());
    }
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
