package io.driftbound.hmc.internal;

import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.summaries.internal.ChainSummary;
import io.driftbound.summaries.internal.Identities;
import io.driftbound.summaries.internal.Scaling;
import io.driftbound.summaries.internal.Series;
import io.driftbound.summaries.internal.Summaries;
import io.driftbound.target.NamedDensity;
import io.driftbound.weights.internal.Scores;
import io.driftbound.weights.internal.ValueColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Summarises chains as they go, in time and memory that are linear in the model's size.
 *
 * <p>The map is each value's control variate. The gradient g has mean 0, and so has the rate at
 * which a value changes along g from the map's origin. Where the map is good g is about −z, and
 * that rate cancels most of the value's noise.
 */
final class Summariser {
  /** The most numbers of the named values that are kept as draws. */
  private static final int MOST_NUMBERS = 8_000_000;

  /** The step along g. Half the chains take it backwards, which cancels its own error. */
  private static final double STEP = 1e-3;

  private final NamedDensity density;
  private final Transformation map;
  private final int chains;
  private final double[] atOrigin;
  private final Summaries values;
  private final Identities identities;
  private final Optional<Series> coordinates;
  private final Thinned<List<double[]>> outputs;
  private final List<double[]> heights = new ArrayList<>();

  /** Starts with no draws of chains that are at some positions in a map's coordinates. */
  Summariser(NamedDensity density, Transformation map, double[][] positions) {
    int d = density.dimension();
    this.density = density;
    this.map = map;
    this.chains = positions.length;
    this.atOrigin = density.constrain(map.outward(new double[1][d]))[0];
    this.values = new Summaries(chains, Scaling.of(density.constrain(map.outward(positions))));
    this.identities = new Identities(chains, d);
    this.coordinates = density.constrains() ? Optional.of(new Series(chains, d)) : Optional.empty();
    this.outputs = new Thinned<>(MOST_NUMBERS / atOrigin.length / chains);
  }

  /** Takes in the chains' next state. */
  void add(HmcKernel.Points state) {
    List<double[]> named = new ArrayList<>();
    double[] logs = state.values().logDensities().clone();
    int batch = Images.batch(Math.max(density.dimension(), atOrigin.length));
    for (int first = 0; first < chains; first += batch) {
      Scores some =
          state.scores().at(IntStream.range(first, Math.min(chains, first + batch)).toArray());
      Transformation.Image image = map.at(some.points());
      double[][] rows = density.constrain(image.points());
      values.add(first, rows, rates(first, some.gradients()));
      named.addAll(List.of(rows));
      for (int s = 0; s < rows.length; s++) {
        int chain = first + s;
        double[] point = some.points()[s];
        identities.add(chain, point, some.gradients()[s]);
        coordinates.ifPresent(series -> series.add(chain, point));
        logs[chain] -= image.logVolumes()[s];
      }
    }
    outputs.offer(named);
    heights.add(logs);
  }

  private double[][] rates(int first, double[][] gradients) {
    double[] steps = Vectors.of(gradients.length, s -> (first + s) % 2 == 0 ? STEP : -STEP);
    double[][] points = new double[gradients.length][];
    Arrays.setAll(points, s -> Vectors.scaled(steps[s], gradients[s]));
    double[][] moved = density.constrain(map.outward(points));
    double[][] rates = new double[points.length][atOrigin.length];
    for (int s = 0; s < rates.length; s++) {
      Vectors.addScaled(rates[s], 1 / steps[s], Vectors.minus(moved[s], atOrigin));
    }
    return rates;
  }

  ChainSummary summary() {
    return new ChainSummary(
        values, identities, outputs.kept().stream().flatMap(List::stream).toList());
  }

  /** How the chains have behaved. Only the log density is kept whole, and so can show a trend. */
  Convergence convergence(int divergences) {
    Convergence found =
        Convergence.of(
            Images.transposed(heights.toArray(double[][]::new)), divergences, values.size());
    for (int j = 0; j < atOrigin.length; j++) {
      if (values.isComplete(j) && !ValueColumn.isConstant(values.range(j))) {
        found = found.with(values.mixed(j), "'" + density.names().get(j) + "'");
      }
    }
    for (int j = 0; coordinates.isPresent() && j < density.dimension(); j++) {
      found = found.with(coordinates.get().mixed(j), Convergence.A_COORDINATE);
    }
    return found;
  }
}
