package io.driftbound.approximation;

import io.driftbound.chain.StepSizes;
import io.driftbound.failure.internal.Require;

/**
 * How far an unadjusted Langevin chain is from its target after finitely many steps.
 *
 * <p>Let log π be k-strongly concave with an L-Lipschitz gradient. Run the chain beside the
 * stationary diffusion on the same noise. A gradient step of size h shrinks their gap by q = max(|1
 * − kh|, |1 − Lh|), and within the step the diffusion strays by at most √(2td) in mean square. So
 * W2 ≤ wₙ, where
 *
 * <pre>
 *   w₀ = ‖x₀ − x*‖ + √(d/k),    wₙ² = (q wₙ₋₁ + (2√2/3) L √d h^(3/2) + hB)² + h²S²
 * </pre>
 *
 * <p>and B² and S² bound the mean square of the gradient's bias and of its fresh noise.
 *
 * @param concavity k
 * @param smoothness L
 * @param startDistance ‖x₀ − x*‖
 */
public record LangevinRecursion(
    int dimension, double concavity, double smoothness, double startDistance) {
  private static final long MOST_ITERATIONS = 20_000_000;

  /**
   * Bounds on the error of the gradient that the chain uses.
   *
   * @param bias B
   * @param noise S at x₀
   * @param noiseGrowth the most by which S rises for each unit of distance from x₀
   */
  public record GradientError(double bias, double noise, double noiseGrowth) {
    /** That of the exact gradient. */
    public static final GradientError NONE = new GradientError(0, 0, 0);

    /** Refuses a negative bound. */
    public GradientError {
      Require.nonNegative("The gradient's bias", bias);
      Require.nonNegative("The gradient's noise", noise);
      Require.nonNegative("The growth of the gradient's noise", noiseGrowth);
    }
  }

  /** Refuses constants that no density has. */
  public LangevinRecursion {
    Require.positive("The dimension", dimension);
    Require.positive("k", concavity);
    Require.that(
        smoothness >= concavity && Double.isFinite(smoothness),
        "L",
        "finite and at least k",
        smoothness);
    Require.nonNegative("The start's distance from the mode", startDistance);
  }

  /** At least W2 after so many steps. It is infinite if it overflows or cannot be reached. */
  public double w2(StepSizes sizes, long steps, GradientError error) {
    return iterate(sizes, steps, error, 2 * Math.sqrt(2.0 * dimension) / 3 * smoothness);
  }

  /** The part of {@link #w2} that is left of w₀. */
  public double unfinishedMixing(StepSizes sizes, long steps) {
    return iterate(sizes, steps, GradientError.NONE, 0);
  }

  private double iterate(StepSizes sizes, long steps, GradientError error, double straying) {
    double start = startDistance + Math.sqrt(dimension / concavity);
    double w = start;
    for (long n = 1; n <= steps && Double.isFinite(w); n++) {
      double h = sizes.at(n);
      double q = Math.max(Math.abs(1 - concavity * h), Math.abs(1 - smoothness * h));
      double drifted = q * w + straying * h * Math.sqrt(h) + h * error.bias();
      // In mean square the chain is within w of the diffusion, and that within w₀ of x₀.
      double noise = h * (error.noise() + error.noiseGrowth() * (w + start));
      double next = Math.sqrt(drifted * drifted + noise * noise);
      // With steps of one size wₙ is monotone, so once it falls it stays under where it is.
      boolean falling = sizes.decay() == 0 && next <= w;
      if (falling && (next == w || n == MOST_ITERATIONS)) {
        return next;
      }
      w = n < MOST_ITERATIONS ? next : Double.POSITIVE_INFINITY;
    }
    return w;
  }
}
