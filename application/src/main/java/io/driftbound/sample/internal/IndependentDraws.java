package io.driftbound.sample.internal;

import io.driftbound.chain.Chain;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import java.util.Arrays;

/** Draws of N(mean, I), as a chain that forgets where it was. */
record IndependentDraws(double[] mean) implements Chain<IndependentDraws.Points> {
  record Points(double[][] positions) implements Chain.State {}

  @Override
  public Points init(double[][] positions) {
    return new Points(positions);
  }

  @Override
  public Points step(Points state, RandomStream random) {
    return new Points(
        Arrays.stream(state.positions())
            .map(old -> Vectors.plus(mean, random.normals(mean.length)))
            .toArray(double[][]::new));
  }
}
