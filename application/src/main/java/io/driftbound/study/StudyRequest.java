package io.driftbound.study;

import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.study.internal.RunStudy;
import io.driftbound.usecase.Request;
import io.driftbound.usecase.UseCase;
import java.nio.file.Path;

/** Asks what theory, quadrature and simulation say of the perturbation in a HOCON file. */
public final class StudyRequest implements Request<StudyRequest, Study> {
  /** The steps or events for which each process is simulated, unless another number is given. */
  public static final long DEFAULT_STEPS = 4_000_000;

  private final Path file;
  private final long steps;
  private final long seed;

  private StudyRequest(Path file, long steps, long seed) {
    this.file = file;
    this.steps = steps;
    this.seed = seed;
  }

  /** The study of one file. */
  public static StudyRequest of(Path file) {
    return new StudyRequest(file, DEFAULT_STEPS, UseCase.DEFAULT_SEED);
  }

  /** This request with about so many steps of each process; 0 leaves out the simulation. */
  public StudyRequest withSteps(long count) {
    Require.nonNegative(Argument.STEPS, (double) count);
    return new StudyRequest(file, count, seed);
  }

  /** This request with another seed. */
  public StudyRequest withSeed(long newSeed) {
    return new StudyRequest(file, steps, newSeed);
  }

  /** The study file. */
  public Path file() {
    return file;
  }

  /** The steps or events allowed for each process. */
  public long steps() {
    return steps;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  @Override
  public Class<? extends UseCase<StudyRequest, Study>> useCase() {
    return RunStudy.class;
  }
}
