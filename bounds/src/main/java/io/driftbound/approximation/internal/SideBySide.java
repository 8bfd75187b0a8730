package io.driftbound.approximation.internal;

import io.driftbound.chain.AdjustedLangevin;
import io.driftbound.chain.Chain;
import io.driftbound.chain.UnadjustedLangevin;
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
  record Copies(
      UnadjustedLangevin.Walk own,
      UnadjustedLangevin.Walk taylor,
      Optional<AdjustedLangevin.Points> exact,
      UnadjustedLangevin.Walk twins)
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
        chain.init(Arrays.copyOf(positions, twinCopies)));
  }

  @Override
  public Copies step(Copies state, RandomStream random) {
    double[][] noise = new double[state.positions().length][];
    Arrays.setAll(noise, c -> random.normals(state.positions()[c].length));
    return new Copies(
        chain.step(state.own(), noise, random),
        taylor.step(state.taylor(), noise, random),
        state.exact().map(points -> exact.step(points, noise, random)),
        twinCopies == 0 ? state.twins() : chain.step(state.twins(), noise, random));
  }
}
