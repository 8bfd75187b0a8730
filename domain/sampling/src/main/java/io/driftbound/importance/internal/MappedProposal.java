package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Proposal;
import java.util.Arrays;
import java.util.Optional;

/** The image of a proposal under a map. */
record MappedProposal(Proposal inner, Transformation toFrame) implements Proposal {
  /** A draw so far out that the map overflows is put where no posterior has mass. */
  private static final double FURTHEST = 1e30;

  @Override
  public double[][] draw(int count, RandomStream random) {
    return Arrays.stream(toFrame.outward(inner.draw(count, random)))
        .map(
            point ->
                Vectors.norm(point) < FURTHEST ? point : Vectors.of(point.length, j -> FURTHEST))
        .toArray(double[][]::new);
  }

  @Override
  public double[] logDensities(double[][] points) {
    double[][] own = toFrame.inward(points);
    double[] logs = Vectors.minus(inner.logDensities(own), toFrame.at(own).logVolumes());
    return Vectors.of(logs.length, s -> Vectors.norm(points[s]) < FURTHEST ? logs[s] : Double.NaN);
  }

  @Override
  public Optional<Transformation> map() {
    return Optional.of(toFrame);
  }
}
