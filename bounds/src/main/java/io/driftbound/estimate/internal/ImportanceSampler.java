package io.driftbound.estimate.internal;

import io.driftbound.certificate.Diagnostics;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Self-normalised importance sampling from a Student t. */
final class ImportanceSampler implements Sampler {
  /** The points evaluated in one pass over the rows. */
  private static final int BATCH = 256;

  private final Target target;
  private final StudentProposal proposal;
  private final RandomStream random;
  private final Progress progress;
  private final List<Draw> draws = new ArrayList<>();

  ImportanceSampler(
      Target target, StudentProposal proposal, RandomStream random, Progress progress) {
    this.target = target;
    this.proposal = proposal;
    this.random = random;
    this.progress = progress;
  }

  @Override
  public PosteriorDraws extendTo(int size) {
    WeightedSample sample = WeightedSample.importance(draws(size));
    return new PosteriorDraws(
        sample, diagnose("importance sampling", draws.size(), sample.weights()));
  }

  /** Draws until there are at least so many, and returns all so far. */
  List<Draw> draws(int size) {
    while (draws.size() < size) {
      progress.report("Sampling", draws.size(), size);
      double[][] points = proposal.draw(Math.min(BATCH, size - draws.size()), random);
      Target.Evaluation values = target.evaluate(points);
      for (int s = 0; s < points.length; s++) {
        draws.add(
            Draw.at(
                points[s],
                values.gradients()[s],
                values.logDensities()[s] - proposal.logDensity(points[s])));
      }
    }
    return draws;
  }

  /** Judges weights that sum to 1 by their tail and their effective size. */
  static Diagnostics diagnose(String sampler, int samples, double[] weights) {
    double squares = Vectors.dot(weights, weights);
    double effectiveSize = squares > 0 ? 1 / squares : 0;
    OptionalDouble k = ParetoTail.shape(weights);
    boolean reliable =
        k.orElse(0) <= ParetoTail.limit(weights.length) && effectiveSize >= weights.length / 10.0;
    return new Diagnostics(sampler, samples, effectiveSize, k, reliable);
  }
}
