package io.driftbound.nested.internal;

import io.driftbound.groups.internal.ScaleRegion;
import io.driftbound.importance.internal.MixtureFit;
import io.driftbound.importance.internal.StudentMixture;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a proposal for the scales that lies in one region's coordinates: a mixture that is
 * fitted to weighted draws, defended by a wide Student t on 3 degrees of freedom. Scales often have
 * a long tail or a far lobe, which a t at the mode reaches too seldom for its weights to show that.
 *
 * @param parts those of the mixture, before each is given a least share
 * @param share that of the posterior's mass which it answers for
 */
record RegionProposal(
    ScaleRegion region,
    List<Modes.Mode> parts,
    StudentMixture fitted,
    StudentMixture defence,
    double share)
    implements Proposal {
  static final int HEAVY = 3;
  static final int LIGHT = 10;
  private static final double DEFENCE = 0.2;
  private static final double DEFENCE_WIDTH = 1.4;
  private static final int MOST_PARTS = 10;

  /** Student t laws at a region's modes. */
  static RegionProposal atModes(ScaleRegion region) {
    StudentMixture laws = new StudentMixture(StudentMixture.evened(region.modes()), HEAVY);
    return new RegionProposal(region, region.modes(), laws, laws, region.share());
  }

  /** One step towards the points that it answers for, whose weights sum to its share. */
  RegionProposal refitted(MixtureFit fit, double[][] points, double[] weights) {
    double mass = Vectors.sum(weights);
    if (!(mass > 0)) {
      return new RegionProposal(region, parts, fitted, defence, 0);
    }
    double[][] own = inward(points);
    List<Modes.Mode> moved = fit.fitted(parts, own, weights);
    int k = fit.dimension();
    Modes.Mode wide =
        fit.fitted(region.modes().subList(0, 1), own, weights)
            .get(0)
            .moved(
                new double[k],
                Matrix.identity(k).times(DEFENCE_WIDTH * DEFENCE_WIDTH),
                fit.algebra());
    return new RegionProposal(
        region, moved, light(moved), new StudentMixture(List.of(wide.withShare(1)), HEAVY), mass);
  }

  /** This proposal with a new part at a point that it reaches too seldom, if it has room. */
  RegionProposal withPartAt(MixtureFit fit, double[] point) {
    if (parts.size() >= MOST_PARTS) {
      return this;
    }
    List<Modes.Mode> more = fit.withPartAt(region.inward(point), parts);
    return new RegionProposal(region, more, light(more), defence, share);
  }

  private static StudentMixture light(List<Modes.Mode> parts) {
    return new StudentMixture(StudentMixture.evened(parts), LIGHT);
  }

  private double[][] inward(double[][] points) {
    return Arrays.stream(points).map(region::inward).toArray(double[][]::new);
  }

  @Override
  public double[][] draw(int count, RandomStream random) {
    double[][] first = fitted.draw(count, random);
    double[][] second = defence.draw(count, random);
    return IntStream.range(0, count)
        .mapToObj(s -> region.outward(random.uniform() < DEFENCE ? second[s] : first[s]))
        .toArray(double[][]::new);
  }

  @Override
  public double[] logDensities(double[][] points) {
    double[][] own = inward(points);
    double[] first = fitted.logDensities(own);
    double[] second = defence.logDensities(own);
    return Vectors.of(
        points.length,
        s ->
            region.logStretch(points[s], own[s])
                + Weights.logSum(
                    new double[] {
                      Math.log(1 - DEFENCE) + first[s], Math.log(DEFENCE) + second[s]
                    }));
  }
}
