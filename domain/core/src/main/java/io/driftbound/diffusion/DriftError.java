package io.driftbound.diffusion;

import io.driftbound.certificate.UpperBound;
import io.driftbound.failure.internal.Require;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** What is known about the gap between a drift b and its approximation b̃. */
public sealed interface DriftError {
  /** A bound on π̃(ε), the mean of the error under the approximation's stationary law. */
  UpperBound mean();

  /** The same error for the diffusions run so many times as fast. */
  DriftError rescaled(double speed);

  /** ‖b(x) − b̃(x)‖ ≤ ε everywhere. */
  record Uniform(UpperBound supremum) implements DriftError {
    /** The declaration of ε. */
    public static Uniform declared(double epsilon) {
      return new Uniform(UpperBound.assumed(Require.nonNegative("epsilon", epsilon)));
    }

    @Override
    public UpperBound mean() {
      return supremum;
    }

    @Override
    public Uniform rescaled(double speed) {
      return new Uniform(supremum.times(Require.positive("speed", speed)));
    }
  }

  /** ‖b(x) − b̃(x)‖ ≤ ε(x), of which only the mean matters. */
  record Pointwise(UpperBound mean) implements DriftError {
    private static final int FEWEST_DRAWS = 100;

    /** The upper end of a 99% interval for the mean of ε, from independent draws from π̃. */
    public static Pointwise sampled(ToDoubleFunction<double[]> epsilon, double[][] draws) {
      Require.that(
          draws.length >= FEWEST_DRAWS,
          "The number of draws",
          "at least " + FEWEST_DRAWS,
          draws.length);
      Estimate mean =
          Estimate.of(
              Arrays.stream(draws)
                  .mapToDouble(x -> Require.nonNegative("epsilon", epsilon.applyAsDouble(x)))
                  .toArray());
      return new Pointwise(UpperBound.estimated(mean.upper(Risk.USUAL.eachEnd())));
    }

    @Override
    public Pointwise rescaled(double speed) {
      return new Pointwise(mean.times(Require.positive("speed", speed)));
    }
  }

  /**
   * b̃ depends on an auxiliary process Y too, and ‖b(x) − E[b̃(X, Y) | X = x]‖ ≤ ε(x) in the joint
   * stationary law. Noise of mean zero need not have mean zero given X.
   */
  record Stochastic(UpperBound mean) implements DriftError {
    @Override
    public Stochastic rescaled(double speed) {
      return new Stochastic(mean.times(Require.positive("speed", speed)));
    }
  }
}
