package io.driftbound.sample.internal;

import io.driftbound.chain.Chain;
import io.driftbound.chain.ChainLoop;
import io.driftbound.failure.internal.Words;
import io.driftbound.groups.internal.Nested;
import io.driftbound.hmc.internal.HmcKernel;
import io.driftbound.hmc.internal.HmcStarts;
import io.driftbound.hmc.internal.HmcWarmUp;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.nested.internal.NestedLaplaceDraws;
import io.driftbound.pipeline.internal.Pipeline;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.remedy.internal.Remedy;
import io.driftbound.sample.SampleRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs one request's chains, and keeps their draws of a posterior's named values.
 *
 * @param warnings takes what the user should know of the run
 */
record Chains(
    SampleRequest request, Pipeline pipeline, RandomStream random, List<String> warnings) {
  /** These draws are not checked as a certificate's are, so their steps are shorter than tuned. */
  private static final double CAUTION = 0.7;

  private static final int BATCH = 512;

  /** Runs a chain in the posterior's frame. */
  List<Matrix> fromMode(Posterior posterior, Chain<?> chain) {
    return fromMode(posterior, chain, AffineMap.identity(posterior.frame().dimension()));
  }

  /** Runs a chain in coordinates that a map takes to the frame. */
  <S extends Chain.State> List<Matrix> fromMode(
      Posterior posterior, Chain<S> chain, AffineMap toFrame) {
    Modes.requireOne(posterior);
    return keep(
        posterior,
        chain,
        chain.init(new double[request.chains()][posterior.frame().dimension()]),
        points -> Arrays.stream(points).map(toFrame::apply).toArray(double[][]::new),
        state -> {});
  }

  /** Independent draws of the Laplace approximation, which for group terms is the nested one. */
  List<Matrix> laplace(Posterior posterior) {
    int length = (int) (request.steps() / request.thin());
    return posterior
        .capability(Nested.class)
        .map(
            nested ->
                Stream.generate(
                        () ->
                            Matrix.copyOf(
                                NestedLaplaceDraws.values(
                                    nested, length, random, pipeline.progress())))
                    .limit(request.chains())
                    .toList())
        .orElseGet(
            () ->
                fromMode(
                    posterior, IndependentDraws.about(new double[posterior.frame().dimension()])));
  }

  /** Tunes many copies of HMC together, and goes on with the first of them. */
  List<Matrix> hamiltonian(Posterior posterior) {

    HmcStarts starts = HmcStarts.of(posterior);
    HmcWarmUp.Tuned tuned =
        starts.tune(
            request.chains(), new double[0][], pipeline.algebra(), random, pipeline.progress());
    HmcKernel chain = tuned.chain().withStepTimes(CAUTION);
    AtomicInteger divergences = new AtomicInteger();
    List<Matrix> draws =
        keep(
            posterior,
            chain,
            chain.init(Arrays.copyOf(tuned.state().positions(), request.chains())),
            points -> starts.frame().inward(chain.map().outward(points)),
            state -> divergences.set(state.divergences()));
    if (divergences.get() > 0) {
      warnings.add(
          Words.count(divergences.get())
              + " of HMC's paths diverged, warm-up included, so the draws may miss a narrow region."
              + " "
              + Remedy.Action.RUN_CERTIFY_FOR_DRAWS
              + " shortens its steps and checks the result.");
    }
    return draws;
  }

  private <S extends Chain.State> List<Matrix> keep(
      Posterior posterior,
      Chain<S> chain,
      S start,
      UnaryOperator<double[][]> toFrame,
      Consumer<S> observer) {
    S warm =
        new ChainLoop(random, pipeline.progress(), "Warming up")
            .run(chain, start, request.warmUp());
    int length = (int) (request.steps() / request.thin());
    List<double[]> pending = new ArrayList<>();
    List<double[]> named = new ArrayList<>();
    AtomicLong steps = new AtomicLong();
    new ChainLoop(random, pipeline.progress(), "Sampling")
        .run(
            chain,
            warm,
            length * request.thin(),
            state -> {
              long step = steps.incrementAndGet();
              observer.accept(state);
              if (step % request.thin() == 0) {
                pending.addAll(List.of(toFrame.apply(state.positions())));
                if (pending.size() >= BATCH) {
                  name(posterior, pending, named);
                }
              }
            });
    name(posterior, pending, named);
    return IntStream.range(0, request.chains())
        .mapToObj(
            c ->
                Matrix.copyOf(
                    IntStream.range(0, length)
                        .mapToObj(i -> named.get(i * request.chains() + c))
                        .toArray(double[][]::new)))
        .toList();
  }

  /** Moves points to the list of their named values, which may be far fewer numbers. */
  private static void name(Posterior posterior, List<double[]> pending, List<double[]> named) {
    if (!pending.isEmpty()) {
      named.addAll(List.of(posterior.valuesAt(pending.toArray(double[][]::new))));
    }
    pending.clear();
  }
}
