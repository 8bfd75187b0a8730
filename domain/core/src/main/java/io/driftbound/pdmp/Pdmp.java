package io.driftbound.pdmp;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.TestFunction;
import java.util.function.IntFunction;

/** A process that follows the flow x′ = F(x, θ), while its mode θ jumps among finitely many. */
public interface Pdmp {
  /** The number of modes, which are counted from 0. */
  int modes();

  /** F(x, θ). */
  double[] field(double[] x, int mode);

  /** Where the flow of one mode takes a point in so much time. */
  double[] flow(double[] x, int mode, double time);

  /** The rate of jumping from one mode to another. */
  double rate(double[] x, int from, int to);

  /** At least the total rate of leaving the mode, all along its flow from x for so much time. */
  double rateCeiling(double[] x, int mode, double horizon);

  /** The generator: Aφ(x, θ) = F·∇φ + Σ rate(θ → θ′) (φ(x, θ′) − φ(x, θ)). */
  default double generator(IntFunction<TestFunction> function, double[] x, int mode) {
    TestFunction here = function.apply(mode);
    double sum = Vectors.dot(field(x, mode), here.gradient(x));
    for (int to = 0; to < modes(); to++) {
      sum += to == mode ? 0 : rate(x, mode, to) * (function.apply(to).value(x) - here.value(x));
    }
    return sum;
  }
}
