package io.driftbound.ladder.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The draws of several proposals in turn. They all count as draws of the mixture of those
 * proposals, which keeps any one weight from swamping the rest.
 */
final class Rounds {
  private final List<Round> rounds = new ArrayList<>();
  private double[][] points = new double[0][];
  private double[] logDensities = new double[0];

  private record Round(Proposal proposal, int size) {}

  /** Takes in a proposal's draws, with the target's log density at each. */
  void add(Proposal proposal, double[][] more, double[] heights) {
    rounds.add(new Round(proposal, more.length));
    points = Stream.concat(Arrays.stream(points), Arrays.stream(more)).toArray(double[][]::new);
    logDensities = Vectors.joined(logDensities, heights);
  }

  int count() {
    return rounds.size();
  }

  double[][] points() {
    return points;
  }

  double[] logWeights() {
    List<double[]> each =
        rounds.stream().map(round -> round.proposal().logDensities(points)).toList();
    return Vectors.of(
        points.length,
        s ->
            logDensities[s]
                - Weights.logSum(
                    Vectors.of(each.size(), r -> each.get(r)[s] + Math.log(rounds.get(r).size()))));
  }
}
