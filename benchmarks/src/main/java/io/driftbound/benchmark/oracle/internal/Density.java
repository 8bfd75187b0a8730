package io.driftbound.benchmark.oracle.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/** A law on the line, from its density on panels that are halved until they resolve any wall. */
final class Density {
  /** The law ends where its log density has fallen so far. */
  private static final double DEPTH = 45;

  private static final int MOST_HALVINGS = 40;
  private static final double FARTHEST = 1e9;

  private final List<Panel> panels = new ArrayList<>();
  private final double[] starts;
  private final double[] massBefore;
  private final double logScale;
  private final Resolution resolution;

  private Density(
      DoubleUnaryOperator scaled, double logScale, double[] edges, Resolution resolution) {
    this.logScale = logScale;
    this.resolution = resolution;
    for (int i = 1; i < edges.length; i++) {
      cover(scaled, edges[i - 1], edges[i], MOST_HALVINGS);
    }
    starts = panels.stream().mapToDouble(Panel::low).toArray();
    massBefore = new double[panels.size() + 1];
    for (int i = 0; i < panels.size(); i++) {
      massBefore[i + 1] = massBefore[i] + panels.get(i).mass();
    }
  }

  /**
   * The law with a density of height near 1, and with no peak much narrower than the width given.
   */
  static Density between(
      DoubleUnaryOperator density, double low, double high, double width, Resolution resolution) {
    int count = (int) Math.ceil((high - low) / width) * resolution.refinement();
    double[] edges = new double[count + 1];
    Arrays.setAll(edges, i -> low + (high - low) * i / count);
    return new Density(density, 0, edges, resolution);
  }

  /** The law with a concave log density, known up to a constant. */
  static Density logConcave(DoubleUnaryOperator logDensity, Resolution resolution) {
    double peak = nearPeak(logDensity);
    double top = logDensity.applyAsDouble(peak);
    TreeSet<Double> edges = new TreeSet<>(List.of(peak));
    for (int side = -1; side <= 1; side += 2) {
      double reach = side * (1 + 0.5 / resolution.refinement());
      do {
        reach = doubled(reach);
        edges.add(peak + reach);
      } while (logDensity.applyAsDouble(peak + reach) > top - DEPTH);
    }
    return new Density(
        x -> Math.exp(logDensity.applyAsDouble(x) - top),
        top,
        edges.stream().mapToDouble(Double::doubleValue).toArray(),
        resolution);
  }

  /** A point where a concave function is within 1 of its maximum. */
  static double nearPeak(DoubleUnaryOperator concave) {
    double x = 0;
    double value = concave.applyAsDouble(x);
    double step = 1;
    for (int halvings = 0; halvings < MOST_HALVINGS; ) {
      double left = concave.applyAsDouble(x - step);
      double right = concave.applyAsDouble(x + step);
      if (Math.max(left, right) > value) {
        x += left > right ? -step : step;
        value = Math.max(left, right);
        step = halvings == 0 ? doubled(step) : step;
      } else if (Math.min(left, right) > value - 1) {
        break;
      } else {
        step /= 2;
        halvings++;
      }
    }
    return x;
  }

  private static double doubled(double step) {
    if (Math.abs(step) > FARTHEST) {
      throw new Unsolved("a density does not decay");
    }
    return 2 * step;
  }

  private void cover(DoubleUnaryOperator density, double low, double high, int halvings) {
    Panel panel = new Panel(density, low, high);
    if (!Double.isFinite(panel.mass())) {
      throw new Unsolved("a density is not finite");
    }
    if (halvings == 0 || panel.isResolved(resolution.tolerance())) {
      panels.add(panel);
    } else {
      cover(density, low, (low + high) / 2, halvings - 1);
      cover(density, (low + high) / 2, high, halvings - 1);
    }
  }

  private double mass() {
    return massBefore[panels.size()];
  }

  /** The logarithm of the integral of the density as it was given. */
  double logMass() {
    return logScale + Math.log(mass());
  }

  Distribution distribution() {
    return new Distribution(this::cdf, starts[0], panels.get(panels.size() - 1).high());
  }

  private double cdf(double x) {
    int found = Arrays.binarySearch(starts, x);
    int i = found >= 0 ? found : Math.max(0, -found - 2);
    return (massBefore[i] + panels.get(i).massBelow(x)) / mass();
  }

  /** Each tail is summed from its own end, which keeps its far quantiles accurate. */
  Quantiles quantiles() {
    double[] points = new double[resolution.scores()];
    int left = 0;
    int right = panels.size() - 1;
    double massAfter = 0;
    for (int k = 0; k <= points.length / 2; k++) {
      double tail = Normal.cdf(resolution.score(k)) * mass();
      while (massBefore[left + 1] < tail) {
        left++;
      }
      while (massAfter + panels.get(right).mass() < tail) {
        massAfter += panels.get(right--).mass();
      }
      Panel upper = panels.get(right);
      points[k] = panels.get(left).pointAbove(tail - massBefore[left]);
      points[points.length - 1 - k] = upper.pointAbove(upper.mass() - (tail - massAfter));
    }
    return new Quantiles(points, resolution);
  }
}
