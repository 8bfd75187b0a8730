package io.driftbound.theorem;

import io.driftbound.certificate.UpperBound;
import io.driftbound.line.LawPair;

/**
 * The sharp form of the drift theorem in one dimension:
 *
 * <pre>W1(π, π̃) ≤ π̃(τ |b − b̃|) / D,</pre>
 *
 * <p>where τ is the Stein kernel of π. It holds because τ/D bounds the slope of every Stein
 * solution at each point. It is an equality when b − b̃ keeps one sign.
 */
public record WeightedDriftTheorem(LawPair laws) {
  /** The bound on W1(π, π̃). */
  public UpperBound w1() {
    return laws.kernelMean(laws::driftError).times(1 / laws.original().diffusion().diffusivity());
  }
}
