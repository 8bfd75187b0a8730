package io.driftbound.units.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.sampler.internal.PosteriorDraws;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** What "one posterior sd" means, jointly and for each value. */
public interface Units {
  /** Those that a posterior's source has chosen. */
  static Units of(Posterior posterior, Optional<PosteriorDraws> draws, LinearAlgebra algebra) {
    return switch (posterior.yardstick()) {
      case LAPLACE -> new LaplaceUnits(posterior.frame().dimension());
      case POSTERIOR ->
          new PosteriorUnits(Lazy.of(() -> MomentFit.of(draws.orElseThrow(), algebra)));
    };
  }

  /** The whitened view, each of whose ends may take this risk. */
  View whitened(Risk risk);

  /**
   * From N(0, I) to the Gaussian that is standard in that view, unless the draws were too few to
   * fix its correlations.
   */
  Optional<Chart> gaussian();

  /** The diffusion of that Gaussian. */
  Optional<GaussianPartner> partner();

  /** Whether another Gaussian differs from it by no more than a shift. */
  boolean sharesCovariance(GaussianPartner other);

  /** The unit of one value, given a way to its exact sd. */
  Estimate of(Value value, Supplier<Estimate> exactSd);

  /**
   * The half-width to which a sample must fix the upper bounds about the mode, as a share of them.
   * There is none where the units themselves are noisy.
   */
  OptionalDouble halfWidth();

  /**
   * A bracket times a factor, in units that may be off by a share. A sampled unit voids a proof.
   */
  static Bracket rescaled(Bracket found, double factor, double slack) {
    return new Bracket(
        found.lower().stream().map(lower -> factor * lower / (1 + slack)).findAny(),
        found.estimated().times(factor * (1 + slack)),
        slack > 0 && found.proved().known().isPresent()
            ? UpperBound.absent("its units are estimated")
            : found.proved().times(factor));
  }
}
