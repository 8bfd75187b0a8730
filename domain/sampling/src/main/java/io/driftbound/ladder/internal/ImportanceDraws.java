package io.driftbound.ladder.internal;

import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.List;

/** Draws of a proposal with their importance weights, evaluated in batches. */
final class ImportanceDraws {
  /** The points evaluated in one pass over the rows. */
  private static final int BATCH = 256;

  private final Target target;
  private final Proposal proposal;
  private final RandomStream random;
  private final Progress progress;
  private final List<Draw> draws = new ArrayList<>();

  ImportanceDraws(Target target, Proposal proposal, RandomStream random, Progress progress) {
    this.target = target;
    this.proposal = proposal;
    this.random = random;
    this.progress = progress;
  }

  /** Draws until there are at least so many, and returns all so far. */
  List<Draw> upTo(int size) {
    while (draws.size() < size) {
      progress.report("Sampling", draws.size(), size);
      double[][] points = proposal.draw(Math.min(BATCH, size - draws.size()), random);
      double[] own = proposal.logDensities(points);
      Target.Evaluation values = target.evaluate(points);
      for (int s = 0; s < points.length; s++) {
        draws.add(Draw.at(points[s], values.gradients()[s], values.logDensities()[s], own[s]));
      }
    }
    return draws;
  }
}
