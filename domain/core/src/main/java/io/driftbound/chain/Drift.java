package io.driftbound.chain;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.Arrays;

/** What pushes a Langevin chain: the gradient of a log density, or a stand-in for it. */
@FunctionalInterface
public interface Drift {
  /** The drift at each position. A random drift is drawn afresh for each. */
  double[][] at(double[][] positions, RandomStream random);

  /** The target's own gradient, which makes the chain ULA. */
  static Drift exact(Target target) {
    return (positions, random) -> target.evaluate(positions).gradients();
  }

  /**
   * The gradient's Taylor expansion about the mode, which makes the chain AGULA.
   *
   * @param precision minus the Hessian at the mode
   */
  static Drift taylor(double[] mode, Matrix precision) {
    double[] centre = mode.clone();
    return (positions, random) ->
        Arrays.stream(positions)
            .map(x -> precision.times(Vectors.minus(centre, x)))
            .toArray(double[][]::new);
  }
}
