package io.driftbound.sampler.internal;

import io.driftbound.chain.internal.Mixing;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.ValueColumn;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;

/**
 * How chains behaved: their divergences, and the worst rank-normalised mixing among a posterior's
 * values, its coordinates and its log density.
 *
 * @param worst the quantity with the largest R-hat, in words
 * @param paths how many were taken after the warm-up, and {@code divergences} of them diverged
 */
public record Convergence(
    double effectiveSize, double rHat, String worst, int divergences, long paths) {
  /** The share of the paths that may diverge. */
  public static final double DIVERGENT_SHARE = 0.002;

  /** That of a sample which holds so many chains of one length, one after another. */
  public static Convergence of(
      WeightedSample sample, int chains, Posterior posterior, int divergences, long paths) {
    Convergence found =
        new Convergence(Double.POSITIVE_INFINITY, 0, "", divergences, paths)
            .with(
                sample.draws().stream().mapToDouble(Draw::logDensity).toArray(),
                chains,
                "the log density");
    for (Value value : posterior.values()) {
      double[] column = sample.column(value);
      // A value may be constant or no number, and then tells nothing.
      if (Double.isFinite(Vectors.sum(column)) && !ValueColumn.isConstant(column)) {
        found = found.with(column, chains, "'" + value.name() + "'");
      }
    }
    if (posterior.values().stream().filter(value -> value.linear().isPresent()).count()
        < posterior.frame().dimension()) {
      for (double[] coordinate : Images.transposed(sample.points())) {
        found = found.with(coordinate, chains, "a coordinate");
      }
    }
    return found;
  }

  /** Whether more paths diverged than may. */
  public boolean diverges() {
    return divergences > DIVERGENT_SHARE * paths;
  }

  private Convergence with(double[] quantity, int chains, String name) {
    int length = quantity.length / chains;
    double[][] series = new double[chains][];
    Arrays.setAll(series, c -> Arrays.copyOfRange(quantity, c * length, (c + 1) * length));
    Mixing mixing = Mixing.ranked(series);
    return new Convergence(
        Math.min(effectiveSize, mixing.effectiveSize()),
        Math.max(rHat, mixing.rHat()),
        mixing.rHat() > rHat ? name : worst,
        divergences,
        paths);
  }
}
