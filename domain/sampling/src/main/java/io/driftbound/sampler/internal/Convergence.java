package io.driftbound.sampler.internal;

import io.driftbound.chain.internal.Mixing;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.Value;
import io.driftbound.summaries.internal.Series;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.ValueColumn;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.function.Function;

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

  /** How a report speaks of a coordinate that is no named value. */
  public static final String A_COORDINATE = "a coordinate";

  /** That of each chain's log densities alone. */
  public static Convergence of(double[][] heights, int divergences, long paths) {
    return new Convergence(Double.POSITIVE_INFINITY, 0, "", divergences, paths)
        .with(Mixing.ranked(heights), "the log density");
  }

  /** That of a sample which holds so many chains of one length, one after another. */
  public static Convergence of(
      WeightedSample sample, int chains, Posterior posterior, int divergences, long paths) {
    Convergence found =
        of(
            split(sample.draws().stream().mapToDouble(Draw::logDensity).toArray(), chains),
            divergences,
            paths);
    Function<double[][], Mixing> ranking = Mixing.ranking(sample.draws().size());
    for (Value value : posterior.values()) {
      double[] column = sample.column(value);
      // A value may be constant or no number, and then tells nothing.
      if (Double.isFinite(Vectors.sum(column)) && !ValueColumn.isConstant(column)) {
        found = found.with(ranking.apply(split(column, chains)), "'" + value.name() + "'");
      }
    }
    if (posterior.values().stream().filter(value -> value.linear().isPresent()).count()
        < posterior.frame().dimension()) {
      for (double[] coordinate : Images.transposed(sample.points())) {
        found = found.with(ranking.apply(split(coordinate, chains)), A_COORDINATE);
      }
    }
    return found;
  }

  /** Whether more paths diverged than may. */
  public boolean diverges() {
    return divergences > DIVERGENT_SHARE * paths;
  }

  private static double[][] split(double[] quantity, int chains) {
    int length = quantity.length / chains;
    double[][] series = new double[chains][];
    Arrays.setAll(series, c -> Arrays.copyOfRange(quantity, c * length, (c + 1) * length));
    return series;
  }

  private Convergence with(Mixing mixing, String name) {
    return with(new Series.Mixed(mixing.effectiveSize(), mixing.rHat()), name);
  }

  /** The same with one more quantity. */
  public Convergence with(Series.Mixed mixing, String name) {
    return new Convergence(
        Math.min(effectiveSize, mixing.effectiveSize()),
        Math.max(rHat, mixing.rHat()),
        mixing.rHat() > rHat ? name : worst,
        divergences,
        paths);
  }
}
