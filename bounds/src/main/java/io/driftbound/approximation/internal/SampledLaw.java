package io.driftbound.approximation.internal;

import io.driftbound.estimate.internal.Estimate;
import io.driftbound.estimate.internal.WeightedSample;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A posterior known through a weighted sample in its own whitened coordinates.
 *
 * @param map from those coordinates to the ones in which laws are compared
 */
public record SampledLaw(WeightedSample sample, AffineMap map) implements Law {
  /** Uses E z = E r, which has far less noise than the draws' own mean. */
  @Override
  public NoisyMean mean(Matrix axes) {
    List<Estimate> coordinates = new ArrayList<>();
    for (double[] axis : axes.toArray()) {
      double origin = Vectors.dot(axis, map.origin());
      double[] own = map.axes().transposeTimes(axis);
      coordinates.add(sample.mean(draw -> origin + Vectors.dot(own, draw.driftError())));
    }
    return NoisyMean.of(coordinates);
  }

  @Override
  public Estimate meanNorm(Matrix axes) {
    AffineMap image = new AffineMap(axes.times(map.origin()), axes.times(map.axes()));
    return sample.mean(draw -> Vectors.norm(image.apply(draw.z())));
  }
}
