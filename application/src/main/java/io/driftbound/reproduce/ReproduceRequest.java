package io.driftbound.reproduce;

import io.driftbound.reproduce.internal.Reproduce;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;

/** Asks for the paper's experiments to be run. */
public final class ReproduceRequest implements Request<ReproduceRequest, Reproduction> {
  private final boolean quick;
  private final long seed;

  private ReproduceRequest(boolean quick, long seed) {
    this.quick = quick;
    this.seed = seed;
  }

  /** The experiments at the paper's sizes. */
  public static ReproduceRequest full() {
    return new ReproduceRequest(false, UseCase.DEFAULT_SEED);
  }

  /** The same experiments at small sizes, which show that they run and settle nothing. */
  public static ReproduceRequest quick() {
    return new ReproduceRequest(true, UseCase.DEFAULT_SEED);
  }

  /** This request with another seed. */
  public ReproduceRequest withSeed(long newSeed) {
    return new ReproduceRequest(quick, newSeed);
  }

  /** Whether the sizes are the small ones. */
  public boolean isQuick() {
    return quick;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  @Override
  public Class<? extends UseCase<ReproduceRequest, Reproduction>> useCase() {
    return Reproduce.class;
  }
}
