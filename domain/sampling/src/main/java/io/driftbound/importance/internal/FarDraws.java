package io.driftbound.importance.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Draw;
import java.util.Arrays;
import java.util.List;

/**
 * Long tails and learnt maps give a few draws that are absurdly far out. They have no weight to
 * speak of, but a rounding error in a sum of weights would be multiplied by their distance.
 */
final class FarDraws {
  /** A draw with less than this share of the greatest weight counts for nothing. */
  static final double NEGLIGIBLE = 1e-20;

  /**
   * A draw is far if it is beyond the others by their own range, and is brought to within so many
   * ranges.
   */
  private static final double FURTHEST = 1000;

  private FarDraws() {}

  /** The draws, with the far ones brought in and given a gradient that cannot overflow. */
  static List<Draw> tamed(List<Draw> draws) {
    double least =
        draws.stream().mapToDouble(Draw::logWeight).max().orElseThrow() + Math.log(NEGLIGIBLE);
    if (draws.stream().allMatch(draw -> draw.logWeight() > least)) {
      return draws;
    }
    int d = draws.get(0).z().length;
    // The range is at least that of N(0, I), whose own draws these may have to stand for.
    double[] low = Vectors.of(d, j -> -5);
    double[] high = Vectors.of(d, j -> 5);
    for (Draw draw : draws) {
      for (int j = 0; draw.logWeight() > least && j < d; j++) {
        low[j] = Math.min(low[j], draw.z()[j]);
        high[j] = Math.max(high[j], draw.z()[j]);
      }
    }
    double[] ordinary =
        draws.stream().filter(draw -> draw.logWeight() > least).findFirst().orElseThrow().outputs();
    return draws.stream().map(draw -> tamed(draw, low, high, ordinary)).toList();
  }

  private static double[] within(double[] z, double[] low, double[] high, double ranges) {
    return Vectors.of(
        z.length,
        j ->
            Math.max(
                low[j] - ranges * (high[j] - low[j]),
                Math.min(high[j] + ranges * (high[j] - low[j]), z[j])));
  }

  /**
   * One that is moved has no weight under any law that is compared, so any outputs will do for it.
   */
  private static Draw tamed(Draw draw, double[] low, double[] high, double[] ordinary) {
    if (Arrays.equals(draw.z(), within(draw.z(), low, high, 1))) {
      return draw;
    }
    double[] z = within(draw.z(), low, high, FURTHEST);
    return new Draw(
        z,
        Vectors.of(draw.gradient().length, j -> -z[j]),
        draw.logWeight(),
        draw.logProposal(),
        Arrays.equals(z, draw.z()) ? draw.outputs() : ordinary);
  }
}
