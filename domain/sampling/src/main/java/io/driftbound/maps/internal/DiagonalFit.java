package io.driftbound.maps.internal;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Scores;
import java.util.Comparator;
import java.util.List;

/**
 * Rescales each coordinate to σ² = (var x / var g)^½ about x̄ + σ²ḡ, which is exact for an
 * independent normal one even from points that have not spread out.
 *
 * @param bases the coordinates to choose among, by the least Σ sd(xⱼ) sd(gⱼ)
 */
record DiagonalFit(List<Chart> bases) implements MapFit {
  /** The most sds by which the gradients may move the centre. */
  private static final double FURTHEST = 3;

  private record Rescaled(Chart chart, double loss) {}

  /** The fit in the points' own coordinates. */
  static DiagonalFit plain(int dimension) {
    return new DiagonalFit(List.of(Chart.identity(dimension)));
  }

  @Override
  public List<Transformation> fit(Scores scores) {
    return List.of(chart(scores));
  }

  Chart chart(Scores scores) {
    return bases.stream()
        .map(base -> rescaled(base, scores.inward(base)))
        .min(Comparator.comparingDouble(Rescaled::loss))
        .orElseThrow()
        .chart();
  }

  private static Rescaled rescaled(Chart base, Scores own) {
    double[] spreads = Spreads.sds(own.points());
    double[] slopes = Spreads.sds(own.gradients());
    double[] sds =
        Vectors.of(spreads.length, j -> Spreads.orOne(Math.sqrt(spreads[j] / slopes[j])));
    double[] mean = Vectors.mean(own.points());
    double[] pull = Vectors.mean(own.gradients());
    double[] centre =
        Vectors.of(
            mean.length,
            j -> mean[j] + sds[j] * Math.max(-FURTHEST, Math.min(FURTHEST, sds[j] * pull[j])));
    return new Rescaled(
        base.stretched(sds).at(base.outward(new double[][] {centre})[0]),
        Vectors.dot(spreads, slopes));
  }
}
