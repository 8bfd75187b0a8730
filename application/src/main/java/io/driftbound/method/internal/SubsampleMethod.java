package io.driftbound.method.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.internal.RowSelection;
import io.driftbound.failure.internal.Words;
import io.driftbound.glm.internal.Glm;
import io.driftbound.pipeline.internal.Work;
import io.driftbound.random.RandomStream;
import io.driftbound.report.Datum;
import java.util.List;
import java.util.Optional;

/** So many rows, drawn without replacement and weighted up to stand for them all. */
final class SubsampleMethod extends SubsetMethod {
  /**
   * The gradients that an exact sampler is taken to need for one draw of a subsample's posterior.
   */
  private static final int EXACT_GRADIENTS = 100;

  private final int size;

  SubsampleMethod(Approximation.Subsample subsample) {
    super(subsample);
    this.size = subsample.size();
  }

  @Override
  RowSelection select(Glm glm, RandomStream random) {
    return RowSelection.subsample(glm, size, random);
  }

  @Override
  public String phrase() {
    return "The posterior of a subsample of " + Words.count(size) + (size == 1 ? " row" : " rows");
  }

  @Override
  public Datum.Fields options() {
    return Datum.fields().with("size", size);
  }

  @Override
  public List<String> arguments() {
    return List.of("--size", Integer.toString(size));
  }

  @Override
  public Optional<Work> work(long rows, int dimension) {
    return Optional.of(new Work((double) size * (dimension + EXACT_GRADIENTS), 0, 0));
  }
}
