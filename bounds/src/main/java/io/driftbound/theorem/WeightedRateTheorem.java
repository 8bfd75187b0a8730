package io.driftbound.theorem;

import io.driftbound.certificate.UpperBound;
import io.driftbound.line.LawPair;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The zig-zag theorem in one dimension, for any rates:
 *
 * <pre>W1(π, π̃) ≤ E_π̃[2τ(X) |λ̃ − λ|(X, Θ)].</pre>
 *
 * <p>On the line every zig-zag has Θ uniform and (log π)′ = λ₋ − λ₊, where λ₊ is the rate of
 * turning when moving right.
 *
 * @param laws the laws with those log slopes
 * @param rateErrors |λ̃₊ − λ₊| + |λ̃₋ − λ₋|
 */
public record WeightedRateTheorem(LawPair laws, DoubleUnaryOperator rateErrors) {
  /** The bound on W1(π, π̃). */
  public UpperBound w1() {
    // The drift error is never the larger but for its allowance for rounding.
    return laws.kernelMean(x -> Math.max(rateErrors.applyAsDouble(x), laws.driftError(x)));
  }

  /** The bound for a product target with coordinatewise rates, which is the sum. */
  public static UpperBound ofProduct(List<WeightedRateTheorem> coordinates) {
    return coordinates.stream()
        .map(WeightedRateTheorem::w1)
        .reduce(UpperBound.proved(0), UpperBound::plus);
  }
}
