package io.driftbound.sample.internal;

import io.driftbound.chain.Chain;
import io.driftbound.chain.ChainLoop;
import io.driftbound.chain.internal.HmcWarmUp;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.sample.SampleRequest;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Runs one request's chains, and keeps their draws of a posterior's named values. */
record Chains(SampleRequest request, Pipeline pipeline, RandomStream random) {
  /** Runs a chain in the posterior's frame. */
  List<Matrix> fromMode(Posterior posterior, Chain<?> chain) {
    return fromMode(posterior, chain, AffineMap.identity(posterior.frame().dimension()));
  }

  /** Runs a chain in coordinates that a map takes to the frame. */
  <S extends Chain.State> List<Matrix> fromMode(
      Posterior posterior, Chain<S> chain, AffineMap toFrame) {
    return keep(
        posterior,
        chain,
        chain.init(new double[request.chains()][posterior.frame().dimension()]),
        toFrame);
  }

  /** Tunes HMC, and runs it. */
  List<Matrix> hamiltonian(Posterior posterior) {
    HmcWarmUp.Tuned tuned =
        HmcWarmUp.tune(
            posterior.frame().density(),
            request.chains(),
            pipeline.algebra(),
            random,
            pipeline.progress());
    return keep(posterior, tuned.chain(), tuned.state(), tuned.map());
  }

  private <S extends Chain.State> List<Matrix> keep(
      Posterior posterior, Chain<S> chain, S start, AffineMap toFrame) {
    AffineMap toOriginal = posterior.frame().toOriginal().after(toFrame);
    S warm =
        new ChainLoop(random, pipeline.progress(), "Warming up")
            .run(chain, start, request.warmUp());
    double[][][] kept = new double[request.chains()][(int) (request.steps() / request.thin())][];
    AtomicLong steps = new AtomicLong();
    new ChainLoop(random, pipeline.progress(), "Sampling")
        .run(
            chain,
            warm,
            kept[0].length * request.thin(),
            state -> {
              long step = steps.incrementAndGet();
              for (int c = 0; step % request.thin() == 0 && c < kept.length; c++) {
                kept[c][(int) (step / request.thin() - 1)] = toOriginal.apply(state.positions()[c]);
              }
            });
    return Arrays.stream(kept).map(Matrix::copyOf).toList();
  }
}
