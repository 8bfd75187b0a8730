package io.driftbound.draws.internal;

import io.driftbound.groups.internal.Nested;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.OwnCoordinates;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.target.NamedDensity;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Takes rows of a file of draws back to the model's unconstrained coordinates. */
public final class DrawPoints {
  /** How many rows are tried, to learn whether the file's columns fix a point. */
  private static final int TRIED = 32;

  /** The most numbers that are asked about at once. */
  private static final int MOST_NUMBERS = 1 << 20;

  private static final double NUDGE = 0.01;

  /** The share of a nudge that may be lost on the way back, as by a model in single precision. */
  private static final double LOST = 0.01;

  private final UnaryOperator<double[][]> unconstrain;
  private final List<Integer> values;
  private final int names;
  private final UnaryOperator<double[]> mend;

  private DrawPoints(
      UnaryOperator<double[][]> unconstrain,
      List<Integer> values,
      int names,
      UnaryOperator<double[]> mend) {
    this.unconstrain = unconstrain;
    this.values = values;
    this.names = names;
    this.mend = mend;
  }

  /**
   * The way back for some draws, if their columns fix a point. It costs no gradient.
   *
   * @param values for each of the draws' columns, its place among the posterior's values
   */
  public static Optional<DrawPoints> of(
      Posterior posterior, List<Integer> values, double[][] draws) {
    int dimension = posterior.frame().dimension();
    if (posterior.capability(Nested.class).isPresent()) {
      return Optional.empty();
    }
    if (posterior.values().size() == dimension
        && posterior.values().stream().allMatch(value -> value.linear().isPresent())) {
      return Optional.of(new DrawPoints(rows -> rows, values, dimension, row -> row))
          .filter(identity -> values.size() == dimension);
    }
    return posterior
        .capability(OwnCoordinates.class)
        .map(OwnCoordinates::density)
        .filter(density -> density.names().equals(posterior.names()))
        .flatMap(density -> of(density, values, draws));
  }

  /** The same for the values of a density. */
  public static Optional<DrawPoints> of(
      NamedDensity density, List<Integer> values, double[][] draws) {
    if (!density.unconstrains()) {
      return Optional.empty();
    }
    List<String> names = density.names();
    double[][] tried = spaced(draws.length, TRIED).mapToObj(i -> draws[i]).toArray(double[][]::new);
    RoundedSums sums = new RoundedSums(values.stream().map(names::get).toList(), tried);
    return Optional.of(new DrawPoints(density::unconstrain, values, names.size(), sums::restored))
        .filter(way -> way.undoes(density, tried));
  }

  /**
   * Whether some point near the draws comes back from its values. None does if a parameter is
   * missing, or if many points have the same values, as with Stan's unit vectors.
   */
  private boolean undoes(NamedDensity density, double[][] tried) {
    for (double[] point : Arrays.stream(at(tried)).filter(DrawPoints::isFixed).toList()) {
      double[] moved =
          Vectors.of(
              point.length, j -> point[j] + NUDGE * (1 + Math.abs(point[j])) * Math.sin(j + 1));
      double[] all = density.constrain(new double[][] {moved})[0];
      double[] back = at(new double[][] {Vectors.of(values.size(), c -> all[values.get(c)])})[0];
      if (IntStream.range(0, point.length)
          .allMatch(j -> Math.abs(back[j] - moved[j]) < LOST * NUDGE * (1 + Math.abs(point[j])))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The point of each row. It is all NaN where the model takes the row for no point's, as it may if
   * rounding has put a value on its bound.
   */
  public double[][] at(double[][] rows) {
    double[][] points = new double[rows.length][];
    int batch = Math.max(1, MOST_NUMBERS / names);
    for (int from = 0; from < rows.length; from += batch) {
      double[][] found =
          unconstrain.apply(
              Arrays.stream(rows, from, Math.min(rows.length, from + batch))
                  .map(mend)
                  .map(this::named)
                  .toArray(double[][]::new));
      System.arraycopy(found, 0, points, from, found.length);
    }
    return points;
  }

  /** Whether a row has given a point. */
  public static boolean isFixed(double[] point) {
    return Double.isFinite(Vectors.norm(point));
  }

  /** The places of at most so many rows, evenly spaced. */
  static IntStream spaced(int rows, int most) {
    int count = Math.min(rows, most);
    return IntStream.range(0, count).map(i -> (int) ((long) i * rows / count));
  }

  private double[] named(double[] row) {
    double[] all = Vectors.of(names, j -> Double.NaN);
    for (int c = 0; c < row.length; c++) {
      all[values.get(c)] = row[c];
    }
    return all;
  }
}
