package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The draws of several proposals in turn. They all count as draws of the mixture of those
 * proposals, which keeps any one weight from swamping the rest.
 */
public final class Rounds {
  private final List<Round> rounds = new ArrayList<>();
  private double[][] points = new double[0][];
  private double[] logDensities = new double[0];

  /** At each point, the log of the sum of each round's size times its density. */
  private double[] logMixture = new double[0];

  private record Round(Proposal proposal, int size) {
    void addTo(double[] logSums, double[][] points) {
      double[] logs = proposal.logDensities(points);
      Arrays.setAll(
          logSums, s -> Weights.logSum(new double[] {logSums[s], logs[s] + Math.log(size)}));
    }
  }

  /** Takes in a proposal's draws, with the target's log density at each. */
  public void add(Proposal proposal, double[][] more, double[] heights) {
    double[] earlier = Vectors.of(more.length, s -> Double.NEGATIVE_INFINITY);
    rounds.forEach(round -> round.addTo(earlier, more));
    rounds.add(new Round(proposal, more.length));
    points = Stream.concat(Arrays.stream(points), Arrays.stream(more)).toArray(double[][]::new);
    logDensities = Vectors.joined(logDensities, heights);
    logMixture = Vectors.joined(logMixture, earlier);
    rounds.get(rounds.size() - 1).addTo(logMixture, points);
  }

  int count() {
    return rounds.size();
  }

  public double[][] points() {
    return points;
  }

  public double[] logWeights() {
    return Vectors.minus(logDensities, logMixture);
  }

  public double[] logDensities() {
    return logDensities;
  }

  /** The log of the target's mass. */
  public double logEvidence() {
    return Weights.logSum(logWeights());
  }
}
