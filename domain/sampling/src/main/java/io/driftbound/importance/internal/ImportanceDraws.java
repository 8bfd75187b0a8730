package io.driftbound.importance.internal;

import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Draw;
import java.util.ArrayList;
import java.util.List;

/** Draws of a proposal with their importance weights, made in batches. */
public final class ImportanceDraws {
  private final Proposal proposal;
  private final Weigher weigher;
  private final RandomStream random;
  private final Progress progress;
  private final List<Draw> draws = new ArrayList<>();

  /** Starts with no draws. */
  public ImportanceDraws(
      Proposal proposal, Weigher weigher, RandomStream random, Progress progress) {
    this.proposal = proposal;
    this.weigher = weigher;
    this.random = random;
    this.progress = progress;
  }

  /** Draws until there have been at least so many points, and returns all the draws so far. */
  public List<Draw> upTo(int count) {
    int each = weigher.drawsPerPoint();
    for (int done = draws.size() / each; done < count; done = draws.size() / each) {
      progress.report("Sampling", done, count);
      double[][] points = proposal.draw(Math.min(weigher.batch(), count - done), random);
      double[] own = proposal.logDensities(points);
      List<Draw> weighed = weigher.weigh(points, random);
      for (int s = 0; s < weighed.size(); s++) {
        draws.add(weighed.get(s).drawnFrom(own[s / each]));
      }
    }
    return draws;
  }
}
