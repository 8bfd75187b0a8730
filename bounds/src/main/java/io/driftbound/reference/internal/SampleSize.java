package io.driftbound.reference.internal;

import io.driftbound.estimate.internal.ExactMoments;
import io.driftbound.ladder.internal.StoppingRule;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.sampler.internal.Schedule;
import java.util.function.Function;

/**
 * The one rule for when a sample is large enough: every value's mean and sd are precise, the draws
 * are enough for quantiles, and the upper bounds are fixed.
 *
 * @param joined the reference that some draws make
 */
public record SampleSize(Function<PosteriorDraws, Reference> joined, Patience patience)
    implements StoppingRule {
  /** A sample so many times too small for quantiles is not worth measuring further. */
  private static final double FAR_TOO_FEW = 1.5;

  /** The standard error wanted in each sd, as a share of it. */
  private static final double SD_ERROR = 0.025;

  @Override
  public double shortfall(PosteriorDraws draws, Schedule.Precision precision) {
    double tooFew = precision.effectiveSize() / draws.diagnostics().effectiveSize();
    if (tooFew > FAR_TOO_FEW) {
      return tooFew;
    }
    Reference reference = joined.apply(draws);
    return Vectors.max(
        new double[] {
          tooFew,
          Math.pow(reference.exact().worst(ExactMoments::meanError) / precision.meanError(), 2),
          reference.theorems().shortfall(),
          patience.shortfall(reference)
        });
  }

  @Override
  public double sdShortfall(PosteriorDraws draws) {
    return Math.pow(joined.apply(draws).exact().worst(ExactMoments::sdError) / SD_ERROR, 2);
  }

  @Override
  public double verdictShortfall(PosteriorDraws draws) {
    return patience.verdictShortfall(joined.apply(draws));
  }

  @Override
  public boolean isLate() {
    return patience.isLate();
  }

  @Override
  public boolean stopsAt(PosteriorDraws draws) {
    return patience.stopsAt(joined.apply(draws));
  }

  @Override
  public long budget() {
    return patience.budget();
  }
}
