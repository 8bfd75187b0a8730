package io.driftbound.approximation.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.estimate.internal.Estimate;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.stream.IntStream;

/**
 * A posterior known through a weighted sample in its own whitened coordinates.
 *
 * @param map from those coordinates to the ones in which laws are compared
 */
public record SampledLaw(WeightedSample sample, AffineMap map) implements Law {
  /** Uses the corrected means, which have far less noise than the draws' own. */
  @Override
  public NoisyMean mean(Matrix axes) {
    EstimatedBracket bracket =
        new EstimatedBracket(sample, axes.times(map.axes()), Basis.ESTIMATED);
    double[] origin = axes.times(map.origin());
    double quantile = sample.mean(draw -> 0).quantile();
    return NoisyMean.of(
        IntStream.range(0, origin.length)
            .mapToObj(j -> bracket.moments(j, origin[j]))
            .map(moments -> new Estimate(moments.mean(), moments.meanError(), 0, quantile))
            .toList());
  }

  @Override
  public Estimate meanNorm(Matrix axes) {
    AffineMap image = new AffineMap(axes.times(map.origin()), axes.times(map.axes()));
    return sample.mean(draw -> Vectors.norm(image.apply(draw.z())));
  }
}
