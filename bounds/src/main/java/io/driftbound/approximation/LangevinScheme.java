package io.driftbound.approximation;

import io.driftbound.chain.StepSizes;
import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;

/**
 * How an unadjusted Langevin chain on a regression moves.
 *
 * @param preconditioned whether it runs in whitened coordinates, and not on the coefficients as
 *     written
 */
public record LangevinScheme(Gradient gradient, StepSizes sizes, boolean preconditioned) {
  /** The step size unless another is given. */
  public static final double DEFAULT_STEP_SIZE = 0.1;

  /** What stands for the gradient of the log posterior. */
  public sealed interface Gradient {
    /** The name of the chain that uses it. */
    String chainName();
  }

  /** The gradient itself, from every row: ULA. */
  public record Exact() implements Gradient {
    @Override
    public String chainName() {
      return "ula";
    }
  }

  /** Its Taylor expansion about the mode: AGULA. */
  public record Taylor() implements Gradient {
    @Override
    public String chainName() {
      return "agula";
    }
  }

  /**
   * An estimate from rows drawn with replacement at each step: SGLD.
   *
   * @param controlVariates whether they estimate only the change in the gradient since the mode
   */
  public record Minibatch(int size, boolean controlVariates) implements Gradient {
    /** The rows in a batch unless another number is given. */
    public static final int DEFAULT_SIZE = 100;

    /** Refuses a batch of no rows. */
    public Minibatch {
      Require.positive(Argument.BATCH, size);
    }

    @Override
    public String chainName() {
      return "sgld";
    }
  }

  /** A preconditioned chain with steps of one size. */
  public static LangevinScheme of(Gradient gradient, double stepSize) {
    return new LangevinScheme(gradient, StepSizes.constant(stepSize), true);
  }
}
