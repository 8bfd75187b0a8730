package io.driftbound.reference.internal;

import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.ExactMoments;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.estimate.internal.SampledDriftError;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.internal.Estimate;
import io.driftbound.weights.internal.WeightedSample;
import java.util.stream.IntStream;

/**
 * A posterior known through a weighted sample in its own whitened coordinates.
 *
 * @param map from those coordinates to the ones in which laws are compared
 */
public record SampledLaw(WeightedSample sample, AffineMap map) implements Law {
  /** A posterior in its own frame. */
  public static SampledLaw of(WeightedSample sample) {
    return new SampledLaw(sample, AffineMap.identity(sample.points()[0].length));
  }

  /** Uses the corrected means, which have far less noise than the draws' own. */
  @Override
  public NoisyMean mean(Matrix axes) {
    SampledDriftError image =
        SampledDriftError.of(sample, GaussianPartner.standard(map.axes().columns()))
            .through(axes.times(map.axes()));
    double[] origin = axes.times(map.origin());
    return NoisyMean.of(
        IntStream.range(0, origin.length).mapToObj(j -> image.mean(j).plus(origin[j])).toList());
  }

  /** A posterior's mean and sd along a vector of its frame, corrected by its drift error. */
  public static Spread along(WeightedSample sample, double[] direction) {
    ExactMoments moments =
        new EstimatedBracket(sample, GaussianPartner.standard(direction.length))
            .through(Matrix.copyOf(direction))
            .moments(0);
    return new Spread(moments.mean().value(), moments.sd().value());
  }

  @Override
  public Estimate meanNorm(Matrix axes) {
    AffineMap image = new AffineMap(axes.times(map.origin()), axes.times(map.axes()));
    return sample.mean(draw -> Vectors.norm(image.apply(draw.z())));
  }
}
