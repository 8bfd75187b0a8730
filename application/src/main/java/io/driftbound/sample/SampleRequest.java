package io.driftbound.sample;

import io.driftbound.design.Model;
import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.sample.internal.Sampling;
import io.driftbound.target.NamedDensity;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.util.Optional;
import java.util.function.Consumer;

/** Asks for draws of a regression's coefficients, or of a density's named values. */
public final class SampleRequest implements Request<SampleRequest, Sample> {
  /** The number of chains unless another is given. */
  public static final int DEFAULT_CHAINS = 4;

  /**
   * The steps of each chain after its warm-up, and those of the warm-up, unless others are given.
   */
  public static final long DEFAULT_STEPS = 1000;

  private final Optional<Model> model;
  private final Optional<NamedDensity> density;
  private final Sampler sampler;
  private int chains = DEFAULT_CHAINS;
  private long steps = DEFAULT_STEPS;
  private long warmUp = DEFAULT_STEPS;
  private long thin = 1;
  private long seed = UseCase.DEFAULT_SEED;

  private SampleRequest(Optional<Model> model, Optional<NamedDensity> density, Sampler sampler) {
    this.density = density;
    this.model = model;
    this.sampler = sampler;
  }

  /** Asks for a sampler's draws, with every default. */
  public static SampleRequest of(Model model, Sampler sampler) {
    return new SampleRequest(Optional.of(model), Optional.empty(), sampler);
  }

  /** Asks for a sampler's draws of any density. One that needs a regression's rows is refused. */
  public static SampleRequest ofDensity(NamedDensity density, Sampler sampler) {
    return new SampleRequest(Optional.empty(), Optional.of(density), sampler);
  }

  private SampleRequest changed(Consumer<SampleRequest> change) {
    SampleRequest copy = new SampleRequest(model, density, sampler);
    copy.chains = chains;
    copy.steps = steps;
    copy.warmUp = warmUp;
    copy.thin = thin;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }

  /** This request with another number of chains. */
  public SampleRequest withChains(int count) {
    Require.positive(Argument.CHAINS, count);
    return changed(copy -> copy.chains = count);
  }

  /** This request with another number of steps after each chain's warm-up. */
  public SampleRequest withSteps(long count) {
    Require.positive(Argument.STEPS, (double) count);
    return changed(copy -> copy.steps = count);
  }

  /** This request with another number of steps that each chain takes first and does not keep. */
  public SampleRequest withWarmUp(long count) {
    Require.nonNegative(Argument.WARMUP, (double) count);
    return changed(copy -> copy.warmUp = count);
  }

  /** This request keeping only one step in so many. */
  public SampleRequest withThin(long spacing) {
    Require.positive(Argument.THIN, (double) spacing);
    return changed(copy -> copy.thin = spacing);
  }

  /** This request with another seed. */
  public SampleRequest withSeed(long newSeed) {
    return changed(copy -> copy.seed = newSeed);
  }

  /** The regression, which a request about a density does not have. */
  public Model model() {
    return model.orElseThrow(() -> new IllegalStateException("this request is about a density"));
  }

  /** The density, unless the request is about a regression. */
  public Optional<NamedDensity> density() {
    return density;
  }

  /** The sampler. */
  public Sampler sampler() {
    return sampler;
  }

  /** The number of chains. */
  public int chains() {
    return chains;
  }

  /** The steps of each chain after its warm-up. */
  public long steps() {
    return steps;
  }

  /** The steps that each chain takes first and does not keep. */
  public long warmUp() {
    return warmUp;
  }

  /** The steps from one draw to the next. */
  public long thin() {
    return thin;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  @Override
  public Class<? extends UseCase<SampleRequest, Sample>> useCase() {
    return Sampling.class;
  }
}
