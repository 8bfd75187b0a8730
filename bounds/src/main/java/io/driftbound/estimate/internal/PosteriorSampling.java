package io.driftbound.estimate.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.glm.internal.Expansion;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.OptionalInt;

/**
 * Chooses a sampler for a whitened posterior, and runs it until the bracket is precise enough.
 *
 * <p>The cheapest that passes its checks is used: importance sampling with a control variate, then
 * without, then HMC.
 */
public final class PosteriorSampling {
  /** The fewest draws that may be asked for, below which no check on them means anything. */
  public static final int FEWEST_DRAWS = 100;

  private static final int PILOT = 1024;
  private static final int CONTROLLED_PILOT = 64;
  private static final int MOST_ROUNDS = 5;

  /** The most numbers kept, as draws times coordinates, and the most draws. */
  private static final int MOST_NUMBERS = 8_000_000;

  private static final int MOST_DRAWS = 400_000;

  /** The standard error wanted in every mean, in sds; ten times this after the fallback. */
  private static final double MEAN_ERROR = 0.005;

  /** The half-width wanted in an upper bound, as a share of it. */
  private static final double HALF_WIDTH = 0.05;

  /** A drift error this small is rounding, and its relative precision means nothing. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Q stands in for r only if no row's linear predictor has an sd over this. */
  private static final double SMOOTH_REACH = 0.1;

  private final LinearAlgebra algebra;
  private final RandomStream random;
  private final Progress progress;
  private final OptionalInt fixedSize;
  private final Matrix toOriginal;

  /**
   * Prepares one run.
   *
   * @param fixedSize the number of draws, or empty to let a pilot run choose
   * @param toOriginal the matrix U that takes whitened coordinates to the user's
   */
  public PosteriorSampling(
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress,
      OptionalInt fixedSize,
      Matrix toOriginal) {
    this.algebra = algebra;
    this.random = random;
    this.progress = progress;
    this.fixedSize = fixedSize;
    this.toOriginal = toOriginal;
  }

  /** The most draws that fit in memory for so many coordinates. */
  public static int mostDraws(int dimension) {
    return Math.min(MOST_DRAWS, MOST_NUMBERS / dimension);
  }

  /** Samples any whitened target, with the proposal centred on its mode. */
  public PosteriorDraws sample(Target whitened) {
    return sample(whitened, new StudentProposal(new double[whitened.dimension()]), PILOT);
  }

  /** Samples a regression, using what its expansion tells of the posterior's shape. */
  public PosteriorDraws sample(WhitenedGlm model) {
    Expansion expansion = model.expansion();
    StudentProposal proposal = new StudentProposal(expansion.shift());
    int d = model.dimension();
    boolean surrogateIsCheaper = model.glm().rowCount() > 20L * d * d + 10_000;
    if (fixedSize.isEmpty()
        && surrogateIsCheaper
        && expansion.greatestReach() < SMOOTH_REACH
        && expansion.skew().isPresent()) {
      Sampler controlled =
          new ControlledSampler(model.glm(), expansion.skew().get(), proposal, random, progress);
      PosteriorDraws draws =
          refine(
              controlled,
              CONTROLLED_PILOT,
              mostDraws(d) / ControlledSampler.RATIO,
              MEAN_ERROR,
              false);
      if (draws.diagnostics().reliable()) {
        return draws;
      }
    }
    // A row of great reach is a wall, whose drift error lies in a layer 1/reach thick.
    double pilot = PILOT * Math.max(1, expansion.greatestReach());
    return sample(model.glm(), proposal, (int) Math.min(pilot, mostDraws(d)));
  }

  private PosteriorDraws sample(Target target, StudentProposal proposal, int pilot) {
    int most = mostDraws(target.dimension());
    PosteriorDraws draws =
        refine(
            new ImportanceSampler(target, proposal, random, progress),
            pilot,
            most,
            MEAN_ERROR,
            false);
    if (draws.diagnostics().reliable()) {
      return draws;
    }
    Sampler hmc = new HmcSampler(target, draws, algebra, random, progress);
    return refine(
        hmc, HmcSampler.CHAINS * HmcSampler.SHORTEST_CHAIN, most / 4, 10 * MEAN_ERROR, true);
  }

  private PosteriorDraws refine(
      Sampler sampler, int pilot, int most, double meanError, boolean lastResort) {
    if (fixedSize.isPresent()) {
      return sampler.extendTo(fixedSize.getAsInt());
    }
    int size = pilot;
    PosteriorDraws draws = sampler.extendTo(size);
    for (int round = 0; round < MOST_ROUNDS && size < most; round++) {
      boolean reliable = draws.diagnostics().reliable();
      double growth = reliable ? shortfall(draws.sample(), meanError) : 2;
      if (growth <= 1
          || !(reliable || lastResort || deservesAnotherLook(draws.diagnostics(), round))) {
        break;
      }
      size = (int) Math.min(most, Math.ceil(size * Math.min(20, 1.25 * growth)));
      draws = sampler.extendTo(size);
    }
    return draws;
  }

  /** A pilot's Pareto k is noisy, so weights that are otherwise even get a larger sample. */
  private static boolean deservesAnotherLook(Diagnostics pilot, int round) {
    return round == 0 && pilot.effectiveSize() > pilot.samples() / 2.0;
  }

  /** How many times as many draws would reach the precision wanted. */
  private double shortfall(WeightedSample sample, double meanError) {
    EstimatedBracket bracket = new EstimatedBracket(sample, toOriginal, Basis.ESTIMATED);
    double ratio = bracket.largestMeanError() / meanError;
    if (bracket.typicalDriftError() > NEGLIGIBLE) {
      ratio = Math.max(ratio, bracket.largestRelativeHalfWidth() / HALF_WIDTH);
    }
    return ratio * ratio;
  }
}
