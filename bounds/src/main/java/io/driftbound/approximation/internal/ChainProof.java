package io.driftbound.approximation.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinRecursion;
import io.driftbound.certificate.UpperBound;
import io.driftbound.chain.StepSizes;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.Vectors;

/**
 * The proved bound for ULA or SGLD on a regression, by {@link LangevinRecursion}.
 *
 * @param w2 in the chain's coordinates
 * @param sources the recursion's terms
 * @param note why there is no bound, or why it may say little
 */
record ChainProof(UpperBound w2, Sources sources, String note) {
  static ChainProof of(LangevinChains chains, Approximation.Langevin run) {
    WhitenedGlm model = chains.model();
    GlobalCurvature global = chains.curvature();
    if (!Double.isFinite(global.smoothness())) {
      return absent(
          "the curvature of the " + model.glm().family().name() + " family has no ceiling");
    }
    if (global.concavity() == 0) {
      return absent("with a flat or very weak prior, the curvature has no floor");
    }
    double[] gradient =
        chains.frame().toWhitened().axes().transposeTimes(model.expansion().gradient());
    LangevinRecursion recursion =
        new LangevinRecursion(
            model.dimension(),
            global.concavity(),
            global.smoothness(),
            Vectors.norm(gradient) / global.concavity());
    StepSizes sizes = run.scheme().sizes();
    double exact = recursion.w2(sizes, run.steps(), LangevinRecursion.GradientError.NONE);
    LangevinRecursion.GradientError error = ChainGradient.of(run.scheme().gradient()).error(global);
    double whole =
        error.equals(LangevinRecursion.GradientError.NONE)
            ? exact
            : recursion.w2(sizes, run.steps(), error);
    if (!Double.isFinite(whole)) {
      return absent("its recursion does not settle with these steps");
    }
    double mixing = recursion.unfinishedMixing(sizes, run.steps());
    return new ChainProof(
        UpperBound.proved(whole),
        new Sources(0, exact - mixing, mixing, whole - exact),
        "The proved bound uses the least and greatest curvature anywhere, which are "
            + Words.roundedDown(global.concavity(), 2)
            + " and "
            + Words.roundedUp(global.smoothness(), 2)
            + ". It says little unless they are close.");
  }

  private static ChainProof absent(String reason) {
    return new ChainProof(
        UpperBound.absent(reason),
        new Sources(0, 0, 0, 0),
        "This chain has no proved bound: " + reason + ".");
  }
}
