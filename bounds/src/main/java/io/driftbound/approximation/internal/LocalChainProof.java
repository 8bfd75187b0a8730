package io.driftbound.approximation.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.certificate.UpperBound;
import io.driftbound.reference.internal.Detour;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.units.internal.View;
import java.util.Optional;

/**
 * The proved bound on W1 for whitened ULA that uses the curvature where the chain stays: its gap
 * from AGULA, and then AGULA's own bound.
 *
 * @param gap at least the mean gap between the two, in whitened coordinates
 */
record LocalChainProof(UpperBound gap, TaylorLaw taylor, Detour detour) {
  /** The proof, if the chain uses every row, and its steps cannot overshoot anywhere. */
  static Optional<LocalChainProof> of(
      LangevinChains chains,
      Approximation.Langevin run,
      Optional<TaylorLaw> taylor,
      Detour detour) {
    double step = run.scheme().sizes().first();
    if (!run.scheme().preconditioned()
        || ChainGradient.of(run.scheme().gradient()).isRandom()
        || !(step * Math.max(1, chains.curvature().smoothness()) <= 1)) {
      return Optional.empty();
    }
    return taylor.flatMap(
        law ->
            detour
                .reference()
                .theorems()
                .proof()
                .map(proof -> new LocalChainProof(proof.chainGap(step, run.steps()), law, detour)));
  }

  /** The bound in a view. */
  UpperBound w1(View view) {
    return gap.times(detour.reference().algebra().operatorNorm(view.axes()))
        .plus(detour.upper(view, Triangle.exact(0, 0)).w1().proved());
  }

  /** The whitened bound's parts. */
  Sources sources() {
    View view = detour.reference().whitened();
    double own = detour.near().fromStandard(view.axes()).w1().proved().orInfinity();
    double mixing = own * taylor.mixingShare();
    return new Sources(w1(view).orInfinity() - own, own - mixing, mixing, 0);
  }

  /** How the bound was found. */
  String note() {
    return "The proved W1 compares the chain with AGULA on the same noise, by the curvature near"
        + " the mode. The proved W2 must use the least curvature anywhere.";
  }
}
