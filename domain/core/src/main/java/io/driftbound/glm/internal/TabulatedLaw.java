package io.driftbound.glm.internal;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The law of the logarithm t of a scale, from its log density. That is tabulated until it is linear
 * between neighbours, wherever it adds to the mass or to the scale's mean square.
 */
final class TabulatedLaw {
  /** How far a log density may be from its chord. */
  private static final double TOLERANCE = 2e-5;

  private static final double ROUNDING = 1e-15;

  /** So far under the top, a log density adds nothing. */
  private static final double DEPTH = 45;

  private static final int MOST_HALVINGS = 40;

  private final List<Cell> cells = new ArrayList<>();
  private final double top;
  private final double topOfSquare;
  private final double[] cumulative;

  /** A stretch of t, with the log density at its ends and its middle. */
  private record Cell(double from, double to, double left, double middle, double right) {
    /** By Simpson's rule. */
    double[] weights(double top) {
      double sixth = (to - from) / 6;
      return new double[] {
        sixth * Math.exp(left - top),
        4 * sixth * Math.exp(middle - top),
        sixth * Math.exp(right - top)
      };
    }
  }

  /** A point of the quadrature rule. The weights sum to 1. */
  record Node(double t, double weight) {}

  /**
   * Tabulates a density.
   *
   * @param grid ascending points, between any two of which it has at most one turn
   */
  TabulatedLaw(DoubleUnaryOperator logDensity, double[] grid) {
    double[] points =
        DoubleStream.concat(Arrays.stream(grid), Arrays.stream(peaks(logDensity, grid)))
            .sorted()
            .distinct()
            .toArray();
    double[] logs = Arrays.stream(points).map(logDensity).toArray();
    this.top = Vectors.max(logs);
    this.topOfSquare = Vectors.max(Vectors.plus(logs, 2, points));
    for (int i = 1; i < points.length; i++) {
      tabulate(logDensity, points[i - 1], points[i], logs[i - 1], logs[i], 0);
    }
    this.cumulative = new double[cells.size()];
    for (int c = 0; c < cumulative.length; c++) {
      cumulative[c] = (c > 0 ? cumulative[c - 1] : 0) + Vectors.sum(cells.get(c).weights(top));
    }
  }

  /** The local maxima of a function that a grid brackets, highest first. */
  static double[] peaks(DoubleUnaryOperator function, double[] grid) {
    double[] values = Arrays.stream(grid).map(function).toArray();
    return IntStream.range(1, grid.length - 1)
        .filter(i -> values[i] > values[i - 1] && values[i] >= values[i + 1])
        .mapToObj(i -> peak(function, grid[i - 1], grid[i], grid[i + 1]))
        .sorted(Comparator.comparingDouble(t -> -function.applyAsDouble(t)))
        .mapToDouble(t -> t)
        .toArray();
  }

  /** Halves the wider side of a bracket, whose inner point stays the highest. */
  private static double peak(DoubleUnaryOperator function, double from, double inner, double to) {
    double low = from;
    double best = inner;
    double high = to;
    for (int step = 0; step < 2 * MOST_HALVINGS; step++) {
      double trial = (best + (high - best > best - low ? high : low)) / 2;
      boolean higher = function.applyAsDouble(trial) > function.applyAsDouble(best);
      double end = higher ? best : trial;
      best = higher ? trial : best;
      low = end < best ? end : low;
      high = end > best ? end : high;
    }
    return best;
  }

  private void tabulate(
      DoubleUnaryOperator logDensity,
      double from,
      double to,
      double left,
      double right,
      int depth) {
    double higher = Math.max(left, right);
    if (!(higher > top - DEPTH || higher + 2 * to > topOfSquare - DEPTH)) {
      return;
    }
    double t = (from + to) / 2;
    double middle = logDensity.applyAsDouble(t);
    if (depth == MOST_HALVINGS
        || Math.abs(middle - (left + right) / 2) < TOLERANCE + ROUNDING * Math.abs(higher)) {
      cells.add(new Cell(from, to, left, middle, right));
    } else {
      tabulate(logDensity, from, t, left, middle, depth + 1);
      tabulate(logDensity, t, to, middle, right, depth + 1);
    }
  }

  /** The rule's points, ascending. */
  List<Node> nodes() {
    List<Node> nodes = new ArrayList<>();
    for (Cell cell : cells) {
      double[] weights = cell.weights(top);
      for (int k = 0; k < weights.length; k++) {
        nodes.add(
            new Node(
                cell.from() + k * (cell.to() - cell.from()) / 2,
                weights[k] / cumulative[cumulative.length - 1]));
      }
    }
    return nodes;
  }

  /** A draw, whose log density within a cell is the chord. */
  double draw(RandomStream random) {
    int place =
        Arrays.binarySearch(cumulative, random.uniform() * cumulative[cumulative.length - 1]);
    Cell cell = cells.get(place < 0 ? -place - 1 : place);
    double fall = -Math.abs(cell.right() - cell.left());
    double uniform = random.uniform();
    double step =
        (cell.to() - cell.from())
            * (fall == 0 ? uniform : Math.log1p(uniform * Math.expm1(fall)) / fall);
    return cell.left() > cell.right() ? cell.from() + step : cell.to() - step;
  }
}
