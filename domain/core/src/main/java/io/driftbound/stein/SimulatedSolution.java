package io.driftbound.stein;

import io.driftbound.diffusion.DiffusionSimulator;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.TestFunction;
import io.driftbound.random.RandomStream;
import io.driftbound.random.SampleMean;
import java.util.Arrays;
import java.util.List;

/**
 * The Stein solution u(x) = ∫₀^∞ (π(h) − E h(Xₜ)) dt in any dimension, from copies that share their
 * noise. The error bars cover Monte Carlo error, not the simulator's bias or the time past the
 * horizon, which should be many times the diffusion's relaxation time.
 *
 * @param function h
 * @param paths the number of independent repeats
 */
public record SimulatedSolution(
    DiffusionSimulator simulator, TestFunction function, int paths, double horizon) {
  /** Refuses a simulation that could not measure its own error. */
  public SimulatedSolution {
    Require.that(paths >= 2, "The number of paths", "at least 2", paths);
    Require.positive("The horizon", horizon);
  }

  /** u(x), from a copy at x and one that has had the whole horizon to reach π. */
  public SampleMean value(double[] x, RandomStream random) {
    double[] start = simulator.init(x, random);
    double[] values = new double[paths];
    for (int p = 0; p < paths; p++) {
      double[][] pair = {start, simulator.advance(start, horizon, random)};
      double[] integrals = integrals(pair, random);
      values[p] = integrals[1] - integrals[0];
    }
    return SampleMean.of(values);
  }

  /** Each entry of ∇u(x), from copies that start so far to either side along its axis. */
  public List<SampleMean> gradient(double[] x, double offset, RandomStream random) {
    Require.positive("The offset", offset);
    double[][] star = new double[2 * x.length][];
    for (int k = 0; k < star.length; k++) {
      double[] point = x.clone();
      point[k / 2] += k % 2 == 0 ? -offset : offset;
      star[k] = simulator.init(point, random);
      Require.that(
          Arrays.equals(star[k], point),
          "The offset",
          "small enough to stay in the region",
          offset);
    }
    double[][] slopes = new double[x.length][paths];
    for (int p = 0; p < paths; p++) {
      double[] integrals = integrals(star, random);
      for (int j = 0; j < x.length; j++) {
        slopes[j][p] = (integrals[2 * j] - integrals[2 * j + 1]) / (2 * offset);
      }
    }
    return Arrays.stream(slopes).map(SampleMean::of).toList();
  }

  /** ∫h(Xₜ) dt up to the horizon for each copy, by the trapezium rule. */
  private double[] integrals(double[][] start, RandomStream random) {
    long steps = (long) Math.ceil(horizon / simulator.step());
    double step = horizon / steps;
    double[] sums = Vectors.of(start.length, c -> step / 2 * function.value(start[c]));
    double[][] copies = start;
    for (long done = 1; done <= steps; done++) {
      copies = simulator.advanceTogether(copies, step, random);
      for (int c = 0; c < copies.length; c++) {
        sums[c] += (done == steps ? step / 2 : step) * function.value(copies[c]);
      }
    }
    return sums;
  }
}
