package io.driftbound.ladder.internal;

import io.driftbound.chain.internal.Mixing;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The worst rank-normalised mixing among a posterior's named values, its coordinates and its log
 * density.
 *
 * @param worst the quantity with the largest R-hat, in words
 */
record Convergence(double effectiveSize, double rHat, String worst) {
  static Convergence of(List<List<Draw>> chains, Posterior posterior) {
    Convergence found =
        new Convergence(Double.POSITIVE_INFINITY, 0, "")
            .with(chains, Draw::logDensity, "the log density", true);
    for (int j = 0; j < posterior.names().size(); j++) {
      int value = j;
      found =
          found.with(
              chains, draw -> draw.values()[value], "'" + posterior.names().get(j) + "'", false);
    }
    boolean constrains =
        posterior.capability(OwnCoordinates.class).orElseThrow().density().constrains();
    for (int j = 0; constrains && j < posterior.frame().dimension(); j++) {
      int coordinate = j;
      found = found.with(chains, draw -> draw.z()[coordinate], "a coordinate", true);
    }
    return found;
  }

  /** A named value may be constant or have no value, and then tells nothing. */
  private Convergence with(
      List<List<Draw>> chains, ToDoubleFunction<Draw> quantity, String name, boolean mustVary) {
    double[][] series =
        chains.stream()
            .map(chain -> chain.stream().mapToDouble(quantity).toArray())
            .toArray(double[][]::new);
    double[] all = Arrays.stream(series).flatMapToDouble(Arrays::stream).toArray();
    if (!mustVary && (!Double.isFinite(Vectors.sum(all)) || Values.isConstant(all))) {
      return this;
    }
    Mixing mixing = Mixing.ranked(series);
    double size = Math.min(effectiveSize, mixing.effectiveSize());
    return mixing.rHat() > rHat
        ? new Convergence(size, mixing.rHat(), name)
        : new Convergence(size, rHat, worst);
  }
}
