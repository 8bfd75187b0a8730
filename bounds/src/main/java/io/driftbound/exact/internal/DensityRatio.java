package io.driftbound.exact.internal;

import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.ParetoTail;
import io.driftbound.weights.internal.Resampling;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The Pareto k of the ratio of a posterior's density to an approximation's, on draws of the
 * approximation (Yao, Vehtari, Simpson and Gelman, 2018). It is absent where the ratio is constant,
 * and so has no tail.
 */
public record DensityRatio(Posterior posterior, RandomStream random) {
  private static final int MOST_REUSED = 4000;
  private static final int MOST_FRESH = 1000;
  private static final int FEWEST_FRESH = 200;

  /** The most work for fresh draws, once the fewest have been made, as rows times columns. */
  private static final double WORK = 1.5e9;

  /** A row's link function costs about as much as so many columns. */
  private static final int LINK_COST = 8;

  /** Logs that differ by less than this differ by rounding. */
  private static final double CONSTANT = 1e-7;

  /**
   * From the posterior's own draws and the weights that make them the approximation's, for free.
   */
  OptionalDouble over(
      WeightedSample sample, double[] weights, ToDoubleFunction<double[]> logDensity) {
    int count = (int) Math.min(MOST_REUSED, Weights.effectiveSize(weights));
    return shape(
        Arrays.stream(Resampling.systematic(weights, count, random))
            .mapToObj(sample.draws()::get)
            .mapToDouble(draw -> draw.logDensity() - logDensity.applyAsDouble(draw.z()))
            .toArray());
  }

  /** From fresh draws of the Gaussian to which a linear map takes standard normal points. */
  public OptionalDouble over(UnaryOperator<double[][]> gaussian) {
    int d = posterior.frame().dimension();
    int count = affordable();
    int batch = posterior.rows().isPresent() ? count : Images.batch(d);
    List<double[]> logs = new ArrayList<>();
    for (int done = 0; done < count; done += batch) {
      double[][] normals = new double[Math.min(batch, count - done)][];
      Arrays.setAll(normals, s -> random.normals(d));
      logs.add(
          logRatios(
              gaussian.apply(normals),
              Vectors.of(normals.length, s -> -Vectors.dot(normals[s], normals[s]) / 2)));
    }
    return shape(Vectors.concatenated(logs));
  }

  /**
   * From a sample of another posterior.
   *
   * @param map from that one's frame to this one's
   */
  public OptionalDouble over(WeightedSample sample, AffineMap map) {
    double[] weights = sample.plainWeights();
    int count = (int) Math.min(affordable(), Weights.effectiveSize(weights));
    List<Draw> draws =
        Arrays.stream(Resampling.systematic(weights, count, random))
            .mapToObj(sample.draws()::get)
            .toList();
    return shape(
        logRatios(
            draws.stream().map(draw -> map.apply(draw.z())).toArray(double[][]::new),
            draws.stream().mapToDouble(Draw::logDensity).toArray()));
  }

  private int affordable() {
    return posterior
        .rows()
        .map(model -> WORK / model.glm().rowCount() / (model.dimension() + LINK_COST))
        .map(count -> (int) Math.max(FEWEST_FRESH, Math.min(MOST_FRESH, count)))
        .orElse(MOST_FRESH / 2);
  }

  private double[] logRatios(double[][] points, double[] own) {
    double[] exact = posterior.frame().density().evaluate(points).logDensities();
    return Vectors.of(
        own.length, s -> Double.isNaN(exact[s]) ? Double.NEGATIVE_INFINITY : exact[s] - own[s]);
  }

  private static OptionalDouble shape(double[] logRatios) {
    double range = Vectors.max(logRatios) + Vectors.max(Vectors.scaled(-1, logRatios));
    return range > CONSTANT ? ParetoTail.shapeOfLogs(logRatios) : OptionalDouble.empty();
  }
}
