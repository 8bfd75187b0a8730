package io.driftbound.approximation.internal;

import io.driftbound.chain.AdjustedLangevin;
import io.driftbound.chain.Chain;
import io.driftbound.chain.UnadjustedLangevin;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.Optional;

/**
 * A chain and its partners, driven by the same Gaussian noise.
 *
 * @param exactStarts where MALA starts; it is not run if there are none
 * @param taylorCopies how many of the copies AGULA accompanies
 * @param twinCopies how many of them a second run of the chain accompanies
 */
record SideBySide(
    UnadjustedLangevin chain,
    UnadjustedLangevin taylor,
    AdjustedLangevin exact,
    double[][] exactStarts,
    int taylorCopies,
    int twinCopies)
    implements Chain<SideBySide.Copies> {
  /**
   * The state of them all.
   *
   * @param rejections the number of MALA's rejections to be expected in a copy, each discounted by
   *     how far its effect has since died away
   */
  record Copies(
      UnadjustedLangevin.Walk own,
      UnadjustedLangevin.Walk taylor,
      Optional<AdjustedLangevin.Points> exact,
      UnadjustedLangevin.Walk twins,
      double rejections)
      implements Chain.State {
    @Override
    public double[][] positions() {
      return own.positions();
    }
  }

  @Override
  public Copies init(double[][] positions) {
    return new Copies(
        chain.init(positions),
        taylor.init(Arrays.copyOf(positions, taylorCopies)),
        exactStarts.length == 0 ? Optional.empty() : Optional.of(exact.init(exactStarts)),
        chain.init(Arrays.copyOf(positions, twinCopies)),
        0);
  }

  @Override
  public Copies step(Copies state, RandomStream random) {
    double[][] noise = new double[state.positions().length][];
    Arrays.setAll(noise, c -> random.normals(state.positions()[c].length));
    Optional<AdjustedLangevin.Points> adjusted =
        state.exact().map(points -> exact.step(points, noise, random));
    double size = chain.sizes().at(state.own().steps() + 1);
    double contraction =
        Vectors.max(
            Vectors.of(exact.curvatures().length, j -> Math.abs(1 - size * exact.curvatures()[j])));
    return new Copies(
        chain.step(state.own(), noise, random),
        taylor.step(state.taylor(), noise, random),
        adjusted,
        twinCopies == 0 ? state.twins() : chain.step(state.twins(), noise, random),
        adjusted
            .map(points -> contraction * state.rejections() + Math.max(0, 1 - points.acceptance()))
            .orElse(0.0));
  }
}
