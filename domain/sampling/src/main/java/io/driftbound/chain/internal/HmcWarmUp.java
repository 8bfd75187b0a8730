package io.driftbound.chain.internal;

import io.driftbound.chain.HamiltonianMonteCarlo;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.MappedTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tunes HMC's step size and preconditioner on a target that is roughly standard normal. */
public final class HmcWarmUp {
  private static final int[] WINDOWS = {25, 40, 35};

  /** Higher than is fastest, since an error in the tails matters more here than speed. */
  private static final double ACCEPTANCE = 0.87;

  private HmcWarmUp() {}

  /**
   * A tuned chain whose copies have reached the target.
   *
   * @param map from the chain's coordinates to the target's
   */
  public record Tuned(
      HamiltonianMonteCarlo chain, HamiltonianMonteCarlo.Points state, AffineMap map) {}

  /** Runs the copies from near the origin, and re-estimates the covariance between windows. */
  public static Tuned tune(
      Target target, int copies, LinearAlgebra algebra, RandomStream random, Progress progress) {
    int d = target.dimension();
    AffineMap map = AffineMap.identity(d);
    double[][] positions = new double[copies][];
    Arrays.setAll(positions, c -> Vectors.scaled(0.1 / Math.sqrt(d), random.normals(d)));
    HamiltonianMonteCarlo chain = new HamiltonianMonteCarlo(target, 0.5 / Math.pow(d, 0.25));
    HamiltonianMonteCarlo.Points state = chain.init(positions);
    long done = 0;
    for (int window = 0; window < WINDOWS.length; window++) {
      List<double[]> seen = new ArrayList<>();
      for (int i = 0; i < WINDOWS[window]; i++) {
        progress.report("Tuning HMC", done++, Arrays.stream(WINDOWS).sum());
        state = chain.step(state, random);
        double factor = Math.exp((state.acceptance() - ACCEPTANCE) * 2 / Math.sqrt(1.0 + i));
        chain = new HamiltonianMonteCarlo(chain.target(), Math.min(1, chain.stepSize() * factor));
        if (i >= WINDOWS[window] / 4) {
          seen.addAll(List.of(state.positions()));
        }
      }
      if (window < WINDOWS.length - 1) {
        Spectrum covariance = algebra.spectrum(shrunkCovariance(seen, d));
        Matrix inverseRoot = covariance.map(value -> 1 / Math.sqrt(value));
        map = map.after(new AffineMap(new double[d], covariance.map(Math::sqrt)));
        chain = new HamiltonianMonteCarlo(new MappedTarget(target, map), chain.stepSize());
        state =
            chain.init(
                Arrays.stream(state.positions()).map(inverseRoot::times).toArray(double[][]::new));
      }
    }
    return new Tuned(chain, state, map);
  }

  /** The sample covariance, drawn towards the identity when there are few draws for its size. */
  private static Matrix shrunkCovariance(List<double[]> draws, int d) {
    double[] mean = new double[d];
    draws.forEach(draw -> Vectors.addScaled(mean, 1.0 / draws.size(), draw));
    Matrix centred = Matrix.of(draws.size(), d, (s, j) -> draws.get(s)[j] - mean[j]);
    double pseudoDraws = 5.0 * d;
    return centred
        .transpose()
        .times(centred)
        .plus(Matrix.identity(d).times(pseudoDraws))
        .times(1 / (draws.size() + pseudoDraws));
  }
}
