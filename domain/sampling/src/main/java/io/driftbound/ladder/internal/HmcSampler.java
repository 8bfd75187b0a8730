package io.driftbound.ladder.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Diagnostics;
import io.driftbound.chain.HamiltonianMonteCarlo;
import io.driftbound.chain.internal.HmcWarmUp;
import io.driftbound.chain.internal.Mixing;
import io.driftbound.hamiltonian.internal.Leapfrog;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws from preconditioned HMC, for a posterior too far from normal for importance sampling. */
final class HmcSampler implements Sampler {
  private static final int CHAINS = 32;
  private static final int SHORTEST_CHAIN = 60;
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
  private final Basis basis;
  private final Schedule schedule;
  private HamiltonianMonteCarlo.Points state;
  private int divergences;

  /** Warms up the chains. The importance sample that failed tells its Pareto k, and of any wall. */
  private HmcSampler(Climb climb, PosteriorDraws failed) {
    LinearAlgebra algebra = climb.algebra();
    this.random = climb.random();
    this.progress = climb.progress();
    this.tuned = HmcWarmUp.tune(climb.density(), CHAINS, algebra, random, progress);
    this.state = tuned.state();
    // A gradient goes back through A⁻ᵀ = (A Aᵀ)⁻¹ A.
    Matrix axes = tuned.map().axes();
    this.gradientMap =
        algebra.spectrum(axes.times(axes.transpose())).map(value -> 1 / value).times(axes);
    this.paretoK = failed.diagnostics().paretoK();
    this.wallSeen = failed.sample().mayHaveWalls();
    this.basis = climb.basis();
    this.schedule =
        new Schedule(
            CHAINS * SHORTEST_CHAIN, climb.mostDraws() / 4, 10 * Schedule.FINE, draws -> true, 1);
  }

  /** Serves a log-concave posterior on which the weights have failed. */
  static Optional<Sampler> on(Climb climb) {
    return climb
        .failed()
        .filter(failed -> climb.isLogConcave())
        .map(failed -> new HmcSampler(climb, failed));
  }

  @Override
  public Schedule schedule() {
    return schedule;
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    int length = Math.max(4, (size + CHAINS - 1) / CHAINS);
    while (chains.get(0).size() < length) {
      progress.report("Sampling by HMC", chains.get(0).size(), length);
      Leapfrog.Transition next =
          Leapfrog.transition(
              tuned.chain().target(),
              state.positions(),
              state.values(),
              tuned.chain().stepSize(),
              random);
      state = new HamiltonianMonteCarlo.Points(next.positions(), next.values(), next.acceptance());
      divergences += next.divergences();
      for (int c = 0; c < CHAINS; c++) {
        chains
            .get(c)
            .add(
                Draw.at(
                    tuned.map().apply(state.positions()[c]),
                    gradientMap.times(state.values().gradients()[c]),
                    state.values().logDensities()[c],
                    state.values().logDensities()[c]));
      }
    }
    List<Mixing> mixing = new ArrayList<>(List.of(mixing(draw -> Vectors.norm(draw.driftError()))));
    IntStream.range(0, gradientMap.rows()).forEach(j -> mixing.add(mixing(draw -> draw.z()[j])));
    double effectiveSize = mixing.stream().mapToDouble(Mixing::effectiveSize).min().orElseThrow();
    boolean reliable =
        effectiveSize >= LEAST_EFFECTIVE_SIZE
            && mixing.stream().allMatch(one -> one.rHat() <= R_HAT_LIMIT);
    return new PosteriorDraws(
        WeightedSample.chains(chains, wallSeen, basis),
        new Diagnostics("HMC", CHAINS * chains.get(0).size(), effectiveSize, paretoK, reliable),
        0,
        divergences,
        List.of());
  }

  private Mixing mixing(ToDoubleFunction<Draw> quantity) {
    return Mixing.of(
        chains.stream()
            .map(chain -> chain.stream().mapToDouble(quantity).toArray())
            .toArray(double[][]::new));
  }
}
