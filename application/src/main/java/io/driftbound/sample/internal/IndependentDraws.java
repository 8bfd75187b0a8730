package io.driftbound.sample.internal;

import io.driftbound.chain.Chain;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Draws of the image of N(0, I) under a map, as a chain that forgets where it was. */
record IndependentDraws(UnaryOperator<double[][]> map) implements Chain<IndependentDraws.Points> {
  record Points(double[][] positions) implements Chain.State {}

  /** Draws of N(mean, I). */
  static IndependentDraws about(double[] mean) {
    return new IndependentDraws(
        points -> Arrays.stream(points).map(z -> Vectors.plus(mean, z)).toArray(double[][]::new));
  }

  @Override
  public Points init(double[][] positions) {
    return new Points(positions);
  }

  @Override
  public Points step(Points state, RandomStream random) {
    return new Points(
        map.apply(
            Arrays.stream(state.positions())
                .map(old -> random.normals(old.length))
                .toArray(double[][]::new)));
  }
}
