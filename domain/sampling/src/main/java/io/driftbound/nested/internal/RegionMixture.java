package io.driftbound.nested.internal;

import io.driftbound.groups.internal.Nested;
import io.driftbound.importance.internal.MixtureFit;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The mixture of every region's proposal for the scales. */
record RegionMixture(List<RegionProposal> regions) implements Proposal {
  /** The share of the draws that is spread evenly, so that a small region is still weighed well. */
  private static final double EVEN = 0.2;

  /** Student t laws at the marginal's modes. */
  static RegionMixture atModes(Nested nested) {
    return new RegionMixture(nested.regions().stream().map(RegionProposal::atModes).toList());
  }

  private double[] shares() {
    double total = regions.stream().mapToDouble(RegionProposal::share).sum();
    return regions.stream()
        .mapToDouble(one -> (1 - EVEN) * one.share() / total + EVEN / regions.size())
        .toArray();
  }

  /** For each point, the log of each region's term in the density. */
  private double[][] logTerms(double[][] points) {
    double[] shares = shares();
    List<double[]> each = regions.stream().map(one -> one.logDensities(points)).toList();
    return IntStream.range(0, points.length)
        .mapToObj(s -> Vectors.of(shares.length, r -> Math.log(shares[r]) + each.get(r)[s]))
        .toArray(double[][]::new);
  }

  /** One step of expectation and maximisation. */
  RegionMixture refitted(MixtureFit fit, double[][] points, double[] weights) {
    List<double[]> duties =
        regions.size() == 1
            ? Collections.nCopies(points.length, new double[] {1})
            : Arrays.stream(logTerms(points)).map(Weights::fromLogs).toList();
    return each(
        r ->
            regions
                .get(r)
                .refitted(
                    fit, points, Vectors.of(points.length, s -> weights[s] * duties.get(s)[r])));
  }

  /** The mixture with a new part at a point, in the region that reaches it best. */
  RegionMixture withPartAt(MixtureFit fit, double[] point) {
    int nearest = Vectors.placeOfMax(logTerms(new double[][] {point})[0]);
    return each(r -> r == nearest ? regions.get(r).withPartAt(fit, point) : regions.get(r));
  }

  private RegionMixture each(IntFunction<RegionProposal> region) {
    return new RegionMixture(IntStream.range(0, regions.size()).mapToObj(region).toList());
  }

  @Override
  public double[][] draw(int count, RandomStream random) {
    double[] shares = shares();
    List<double[][]> each = regions.stream().map(one -> one.draw(count, random)).toList();
    double[][] points = new double[count][];
    for (int s = 0; s < count; s++) {
      double place = shares.length == 1 ? 0 : random.uniform();
      int chosen = 0;
      while (chosen < shares.length - 1 && place > shares[chosen]) {
        place -= shares[chosen++];
      }
      points[s] = each.get(chosen)[s];
    }
    return points;
  }

  @Override
  public double[] logDensities(double[][] points) {
    return Arrays.stream(logTerms(points)).mapToDouble(Weights::logSum).toArray();
  }
}
