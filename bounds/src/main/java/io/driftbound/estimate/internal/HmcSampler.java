package io.driftbound.estimate.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.chain.HamiltonianMonteCarlo;
import io.driftbound.chain.internal.HmcWarmUp;
import io.driftbound.chain.internal.Mixing;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws from preconditioned HMC, for a posterior too far from normal for importance sampling. */
final class HmcSampler implements Sampler {
  static final int CHAINS = 32;
  static final int SHORTEST_CHAIN = 60;
  private static final double R_HAT_LIMIT = 1.05;
  private static final double LEAST_EFFECTIVE_SIZE = 400;

  private final HmcWarmUp.Tuned tuned;
  private final Matrix gradientMap;
  private final OptionalDouble paretoK;
  private final boolean wallSeen;
  private final RandomStream random;
  private final Progress progress;
  private final List<List<Draw>> chains =
      Stream.<List<Draw>>generate(ArrayList::new).limit(CHAINS).toList();
  private HamiltonianMonteCarlo.Points state;

  /** Warms up the chains. The importance sample that failed tells its Pareto k, and of any wall. */
  HmcSampler(
      Target target,
      PosteriorDraws failed,
      LinearAlgebra algebra,
      RandomStream random,
      Progress progress) {
    this.tuned = HmcWarmUp.tune(target, CHAINS, algebra, random, progress);
    this.state = tuned.state();
    // A gradient goes back through A⁻ᵀ = (A Aᵀ)⁻¹ A.
    Matrix axes = tuned.map().axes();
    this.gradientMap =
        algebra.spectrum(axes.times(axes.transpose())).map(value -> 1 / value).times(axes);
    this.paretoK = failed.diagnostics().paretoK();
    this.wallSeen = failed.sample().mayHaveWalls();
    this.random = random;
    this.progress = progress;
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    int length = Math.max(4, (size + CHAINS - 1) / CHAINS);
    while (chains.get(0).size() < length) {
      progress.report("Sampling by HMC", chains.get(0).size(), length);
      state = tuned.chain().step(state, random);
      for (int c = 0; c < CHAINS; c++) {
        chains
            .get(c)
            .add(
                Draw.at(
                    tuned.map().apply(state.positions()[c]),
                    gradientMap.times(state.values().gradients()[c]),
                    0));
      }
    }
    List<Mixing> mixing = new ArrayList<>(List.of(mixing(draw -> Vectors.norm(draw.driftError()))));
    IntStream.range(0, gradientMap.rows()).forEach(j -> mixing.add(mixing(draw -> draw.z()[j])));
    double effectiveSize = mixing.stream().mapToDouble(Mixing::effectiveSize).min().orElseThrow();
    boolean reliable =
        effectiveSize >= LEAST_EFFECTIVE_SIZE
            && mixing.stream().allMatch(one -> one.rHat() <= R_HAT_LIMIT);
    return new PosteriorDraws(
        WeightedSample.chains(chains, wallSeen),
        new Diagnostics("HMC", CHAINS * chains.get(0).size(), effectiveSize, paretoK, reliable));
  }

  private Mixing mixing(ToDoubleFunction<Draw> quantity) {
    return Mixing.of(
        chains.stream()
            .map(chain -> chain.stream().mapToDouble(quantity).toArray())
            .toArray(double[][]::new));
  }
}
