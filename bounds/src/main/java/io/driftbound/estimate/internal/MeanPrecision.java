package io.driftbound.estimate.internal;

import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.ladder.internal.Precision;
import io.driftbound.ladder.internal.Values;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.random.internal.Estimate;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Asks for a sample that fixes the mean of every named value, and is large enough for quantiles,
 * which the control variates do not help.
 *
 * @param budget the gradients that a whole run may take while a verdict is undecided
 */
public record MeanPrecision(LinearAlgebra algebra, long budget, Predicate<PosteriorDraws> undecided)
    implements Precision {
  private static final double LEAST_EFFECTIVE_SIZE = 1500;

  @Override
  public double shortfall(PosteriorDraws draws, double meanError) {
    double tooFew = LEAST_EFFECTIVE_SIZE / draws.diagnostics().effectiveSize();
    if (tooFew > 1.5) {
      return tooFew;
    }
    ControlledMeans means = new ControlledMeans(draws, algebra);
    double worst = 0;
    for (int j = 0; j < draws.sample().draws().get(0).values().length; j++) {
      Optional<double[]> values =
          Values.of(draws.sample(), j).filter(found -> !Values.isConstant(found));
      if (values.isPresent()) {
        Estimate mean = means.mean(values.get());
        worst = Math.max(worst, mean.error() / means.sd(values.get(), mean.value()).value());
      }
    }
    return Math.max(tooFew, Math.pow(worst / meanError, 2));
  }

  @Override
  public boolean leavesUndecided(PosteriorDraws draws) {
    return undecided.test(draws);
  }
}
