package io.driftbound.sample.internal;

import io.driftbound.rates.internal.GlmRates;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.approximation.internal.ChainFrame;
import io.driftbound.approximation.internal.LangevinChains;
import io.driftbound.certify.internal.Streams;
import io.driftbound.certify.internal.Subsets;
import io.driftbound.chain.AdaptiveMetropolis;
import io.driftbound.chain.AdjustedLangevin;
import io.driftbound.chain.Chain;
import io.driftbound.chain.ChainLoop;
import io.driftbound.chain.internal.HmcWarmUp;
import io.driftbound.design.Model;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.pdmp.ZigZag;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Posteriors;
import io.driftbound.process.SampledProcess;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.sample.Sample;
import io.driftbound.sample.SampleRequest;
import io.driftbound.sample.Sampler;
import io.driftbound.target.Target;
import io.driftbound.target.internal.MappedTarget;
import io.driftbound.usecase.UseCase;
import io.driftbound.wiring.internal.Provenances;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Runs a sampler on a regression. */
public final class Sampling implements UseCase<SampleRequest, Sample> {
  /** The most numbers that are held, as draws times coefficients. */
  private static final long MOST_NUMBERS = 50_000_000;

  /** The zig-zag's time between draws, in which it about crosses a whitened posterior. */
  private static final double ZIGZAG_SPACING = 2;

  private final Posteriors posteriors;
  private final Subsets subsets;
  private final LinearAlgebra algebra;
  private final RandomStreams streams;
  private final Progress progress;
  private final Provenances provenances;

  @Inject
  Sampling(
      Posteriors posteriors,
      Subsets subsets,
      LinearAlgebra algebra,
      RandomStreams streams,
      Progress progress,
      Provenances provenances) {
    this.posteriors = posteriors;
    this.subsets = subsets;
    this.algebra = algebra;
    this.streams = streams;
    this.progress = progress;
    this.provenances = provenances;
  }

  @Override
  public Sample run(SampleRequest request) {
    Require.that(
        request.thin() <= request.steps(),
        "--thin",
        "at most --steps, " + Words.count(request.steps()),
        (double) request.thin());
    Model model =
        request.sampler() instanceof Sampler.OfSubset of
            ? Subsets.readFor(of.subset(), request.model())
            : request.model();
    try (Posterior posterior = posteriors.fit(model)) {
      requireWritable(request, posterior.names());
      return Draws.of(
          request,
          posterior,
          new Run(request, posterior, Streams.SAMPLER.of(streams, request.seed())).draws(),
          provenances.of(request.seed(), Optional.of(posterior.sha256())));
    }
  }

  private static void requireWritable(SampleRequest request, List<String> names) {
    long kept = request.steps() / request.thin();
    if (kept > MOST_NUMBERS / names.size() / request.chains()) {
      throw new InputException(
          Words.count(request.chains())
              + " chains of "
              + Words.count(kept)
              + " draws are more than the "
              + Words.count(MOST_NUMBERS)
              + " numbers that can be kept. Raise --thin, or lower --steps or --chains.");
    }
    names.stream()
        .filter(Draws.INDEX_COLUMNS::contains)
        .findAny()
        .ifPresent(
            name -> {
              throw new InputException(
                  "A coefficient is named '"
                      + name
                      + "', which a file of draws needs for itself. Rename that column.");
            });
  }

  /** One request's chains. */
  private final class Run {
    private final SampleRequest request;
    private final Posterior posterior;
    private final RandomStream random;

    Run(SampleRequest request, Posterior posterior, RandomStream random) {
      this.request = request;
      this.posterior = posterior;
      this.random = random;
    }

    List<Matrix> draws() {
      Sampler sampler = request.sampler();
      AffineMap toOriginal = posterior.toOriginal();
      if (sampler instanceof Sampler.Unadjusted unadjusted) {
        LangevinScheme scheme = unadjusted.scheme();
        ChainFrame frame = ChainFrame.of(scheme.preconditioned(), toOriginal, algebra);
        return fromMode(
            new LangevinChains(posterior.whitened(), frame, algebra)
                .chain(scheme.gradient(), scheme.sizes()),
            toOriginal.after(frame.toWhitened()));
      }
      if (sampler instanceof Sampler.Adjusted adjusted) {
        AffineMap frame =
            ChainFrame.of(adjusted.preconditioned(), toOriginal, algebra).toWhitened();
        return fromMode(
            new AdjustedLangevin(new MappedTarget(posterior.glm(), frame), adjusted.sizes()),
            toOriginal.after(frame));
      }
      if (sampler instanceof Sampler.OfSubset of) {
        WhitenedGlm subset = subsets.fit(posterior, of.subset(), request.seed());
        try {
          return hamiltonian(subset.glm(), toOriginal.after(subset.map()));
        } finally {
          subset.glm().rows().close();
        }
      }
      return tuned((Sampler.Tuned) sampler, posterior.whitened(), toOriginal);
    }

    private List<Matrix> tuned(Sampler.Tuned sampler, WhitenedGlm model, AffineMap toOriginal) {
      return switch (sampler) {
        case LAPLACE -> fromMode(new IndependentDraws(new double[model.dimension()]), toOriginal);
        case CORRECTED -> fromMode(new IndependentDraws(model.expansion().shift()), toOriginal);
        case HMC -> hamiltonian(model.glm(), toOriginal);
        case METROPOLIS -> fromMode(new AdaptiveMetropolis(model.glm(), 1), toOriginal);
        case ZIGZAG ->
            fromMode(
                new SampledProcess<>(
                    new ZigZag(
                        model.glm().rows().inMemory().isPresent()
                            ? GlmRates.subsampled(model)
                            : GlmRates.exact(model),
                        0),
                    ZIGZAG_SPACING),
                toOriginal);
      };
    }

    private List<Matrix> hamiltonian(Target target, AffineMap toOriginal) {
      HmcWarmUp.Tuned tuned = HmcWarmUp.tune(target, request.chains(), algebra, random, progress);
      return keep(tuned.chain(), tuned.state(), toOriginal.after(tuned.map()));
    }

    private <S extends Chain.State> List<Matrix> fromMode(Chain<S> chain, AffineMap toOriginal) {
      return keep(
          chain, chain.init(new double[request.chains()][posterior.names().size()]), toOriginal);
    }

    private <S extends Chain.State> List<Matrix> keep(
        Chain<S> chain, S start, AffineMap toOriginal) {
      S warm = new ChainLoop(random, progress, "Warming up").run(chain, start, request.warmUp());
      double[][][] kept = new double[request.chains()][(int) (request.steps() / request.thin())][];
      AtomicLong steps = new AtomicLong();
      new ChainLoop(random, progress, "Sampling")
          .run(
              chain,
              warm,
              kept[0].length * request.thin(),
              state -> {
                long step = steps.incrementAndGet();
                for (int c = 0; step % request.thin() == 0 && c < kept.length; c++) {
                  kept[c][(int) (step / request.thin() - 1)] =
                      toOriginal.apply(state.positions()[c]);
                }
              });
      return Arrays.stream(kept).map(Matrix::copyOf).toList();
    }
  }
}
