package io.driftbound.importance.internal;

import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Draw;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a proposal's points into draws of the posterior, or of a stand-in for it. */
public interface Weigher {
  /** The draws at each point in turn. The weight of each is still a density of its point. */
  List<Draw> weigh(double[][] points, RandomStream random);

  /** How many draws each point gives. */
  default int drawsPerPoint() {
    return 1;
  }

  /** How many points are best weighed together. For a regression that is one pass over the rows. */
  default int batch() {
    return 256;
  }

  /** Weighs points by a density, and keeps its gradients. */
  static Weigher of(Target density) {
    return (points, random) -> {
      Target.Evaluation found = density.evaluate(points);
      return IntStream.range(0, points.length)
          .mapToObj(s -> Draw.at(points[s], found.gradients()[s], found.logDensities()[s], 0))
          .toList();
    };
  }

  /** Weighs points by the posterior itself, and keeps its gradients and the model's outputs. */
  static Weigher of(SamplingContext context) {
    Weigher density = of(context.density());
    return (points, random) -> context.withOutputs(density.weigh(points, random));
  }
}
