package io.driftbound.benchmark.oracle.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * A smooth law in one or two dimensions, by the trapezoid rule. A sparse scan finds the box that
 * holds its mass. The coarse resolution takes every other node of the fine one.
 */
public final class Grid {
  /** The law ends where its log density has fallen so far. */
  private static final double DEPTH = 36;

  private static final double SCAN_WIDTHS = 4;
  private static final double FINE_WIDTHS = 0.6;

  /** More than the log density can rise inside a cell over its highest corner. */
  private static final double BULGE = 0.2;

  private final ToDoubleFunction<double[]> logDensity;
  private final Mesh mesh;
  private final double[] logs;
  private final double top;
  private final double[] ceilings;
  private final double[] cumulative;

  /** The law with this log density, known up to a constant. */
  public Grid(ToDoubleFunction<double[]> logDensity, Span... spans) {
    this.logDensity = logDensity;
    mesh = Mesh.over(trimmed(logDensity, List.of(spans)), FINE_WIDTHS);
    logs = mesh.tabulate(logDensity);
    top = Arrays.stream(logs).max().orElseThrow();
    ceilings = ceilings(mesh, logs);
    cumulative = new double[logs.length];
    double sum = 0;
    for (int cell = 0; cell < logs.length; cell++) {
      sum += Math.exp(ceilings[cell] - top);
      cumulative[cell] = sum;
    }
  }

  private static List<Span> trimmed(ToDoubleFunction<double[]> logDensity, List<Span> spans) {
    Mesh scan = Mesh.over(spans, SCAN_WIDTHS);
    double[] logs = scan.tabulate(logDensity);
    double floor = Arrays.stream(logs).max().orElseThrow() - DEPTH;
    if (!Double.isFinite(floor)) {
      throw new Unsolved("a density is not finite");
    }
    List<Span> box = new ArrayList<>();
    for (int axis = 0; axis < scan.axes(); axis++) {
      IntSummaryStatistics held = new IntSummaryStatistics();
      for (int node = 0; node < logs.length; node++) {
        if (logs[node] > floor) {
          held.accept(scan.index(node, axis));
        }
      }
      if (held.getMin() == 0 || held.getMax() == scan.counts()[axis] - 1) {
        throw new Unsolved("a density reaches the edge of its grid");
      }
      box.add(
          new Span(
              scan.position(axis, held.getMin() - 1),
              scan.position(axis, held.getMax() + 1),
              spans.get(axis).width()));
    }
    return box;
  }

  /** A bound on the log density in the cell that starts at each node. */
  private static double[] ceilings(Mesh mesh, double[] logs) {
    double[] ceilings = Arrays.stream(logs).map(log -> log + BULGE).toArray();
    for (int axis = 0; axis < mesh.axes(); axis++) {
      for (int node = 0; node < logs.length; node++) {
        if (mesh.index(node, axis) + 1 < mesh.counts()[axis]) {
          ceilings[node] = Math.max(ceilings[node], ceilings[node + mesh.stride(axis)]);
        }
      }
    }
    return ceilings;
  }

  /** An exact draw, by rejection from under the cells' ceilings. */
  public double[] draw(Dice dice) {
    while (true) {
      int found = Arrays.binarySearch(cumulative, dice.uniform(0, cumulative[logs.length - 1]));
      int cell = found >= 0 ? found : -found - 1;
      double[] point = mesh.point(cell);
      Arrays.setAll(point, axis -> point[axis] + dice.uniform(0, mesh.steps()[axis]));
      if (Math.log(dice.uniform(0, 1)) < logDensity.applyAsDouble(point) - ceilings[cell]) {
        return point;
      }
    }
  }

  /** The law of the value that a link makes of one axis. */
  public Marginal along(int axis, Link link) {
    double[] masses = masses(axis, 1);
    double total = Arrays.stream(masses).sum();
    double[] values = new double[masses.length];
    Arrays.setAll(values, i -> link.at(mesh.position(axis, i)));
    double mean =
        IntStream.range(0, masses.length).mapToDouble(i -> masses[i] * values[i]).sum() / total;
    double squares =
        IntStream.range(0, masses.length)
            .mapToDouble(i -> masses[i] * Math.pow(values[i] - mean, 2))
            .sum();
    return new Marginal(
        mean, Math.sqrt(squares / total), link, resolution -> distribution(axis, resolution));
  }

  /** Between the nodes, the log of the marginal density is a cubic spline. */
  private Distribution distribution(int axis, Resolution resolution) {
    int every = every(resolution);
    double[] masses = masses(axis, every);
    double greatest = Arrays.stream(masses).max().orElseThrow();
    double[] nodes = new double[masses.length];
    Arrays.setAll(nodes, i -> mesh.position(axis, i * every));
    UnivariateFunction spline =
        new SplineInterpolator()
            .interpolate(
                nodes,
                Arrays.stream(masses)
                    .map(mass -> Math.log(mass / greatest + Double.MIN_NORMAL))
                    .toArray());
    double low = nodes[0];
    double high = nodes[nodes.length - 1];
    return Density.between(
            x -> Math.exp(spline.value(Math.max(low, Math.min(high, x)))),
            low,
            high,
            16 * mesh.steps()[axis],
            Resolution.COARSE)
        .distribution();
  }

  private double[] masses(int axis, int every) {
    double[] masses = new double[(mesh.counts()[axis] - 1) / every + 1];
    for (int node = 0; node < logs.length; node++) {
      if (mesh.isAmongEvery(every, node)) {
        masses[mesh.index(node, axis) / every] += Math.exp(logs[node] - top);
      }
    }
    return masses;
  }

  /** The laws of variables that are each normal given the point. */
  public List<Marginal> mixtures(Function<double[], List<NormalLaw>> given) {
    int[] nodes =
        IntStream.range(0, logs.length).filter(node -> logs[node] > top - DEPTH).toArray();
    double[] weights =
        Arrays.stream(nodes).mapToDouble(node -> Math.exp(logs[node] - top)).toArray();
    List<List<NormalLaw>> laws = Arrays.stream(nodes).mapToObj(mesh::point).map(given).toList();
    List<Marginal> marginals = new ArrayList<>();
    for (int j = 0; j < laws.get(0).size(); j++) {
      int variable = j;
      Function<Resolution, Mixture> mixture =
          resolution ->
              Mixture.of(
                  IntStream.range(0, nodes.length)
                      .filter(i -> mesh.isAmongEvery(every(resolution), nodes[i]))
                      .mapToObj(i -> new Mixture.Part(weights[i], laws.get(i).get(variable)))
                      .toList());
      NormalLaw moments = mixture.apply(Resolution.FINE).moments();
      marginals.add(
          new Marginal(
              moments.mean(),
              moments.sd(),
              Link.IDENTITY,
              resolution -> mixture.apply(resolution).distribution(resolution)));
    }
    return marginals;
  }

  private static int every(Resolution resolution) {
    return Resolution.FINE.refinement() / resolution.refinement();
  }
}
