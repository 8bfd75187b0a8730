package io.driftbound.line.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.quadrature.internal.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Panels that resolve a log density wherever it matters. The core runs from the first panel that
 * matters to the last, with the valleys between them, since those set the weights of the modes.
 */
public final class Mesh {
  private static final double TOLERANCE = 1e-11;
  private static final double LARGEST_SHARE = Math.log(1.0 / 256);
  private static final int MOST_PANELS = 300_000;

  /** The most that an end of the mesh may hold when the law goes on beyond it. */
  private static final double LOST_SHARE = Math.log(1e-11);

  /** The most that may lie in the last few doubles before a wall where the density is unbounded. */
  private static final double WALL_SHARE = Math.log(1e-6);

  private final String name;
  private final DoubleUnaryOperator slope;
  private final List<Panel> panels;
  private final Terrain terrain;
  private final double[] edges;
  private final int first;
  private final int last;

  /** Refines the panels, and makes the core cover [from, to] too, which may be empty. */
  private Mesh(String name, DoubleUnaryOperator slope, List<Panel> start, double from, double to) {
    this.name = name;
    this.slope = slope;
    List<Panel> coarse;
    List<Panel> fine = start;
    Terrain found;
    int[] core;
    do {
      coarse = fine;
      found = new Terrain(coarse);
      core = core(coarse, found, from, to);
      fine = refined(coarse, found, core[0], core[1]);
    } while (fine.size() > coarse.size());
    panels = fine;
    terrain = found;
    first = core[0];
    last = core[1];
    edges =
        Vectors.of(panels.size() + 1, i -> i == 0 ? start.get(0).from() : panels.get(i - 1).to());
  }

  /** Finds the mass of the density with this log slope between two walls, which may be infinite. */
  public static Mesh of(String name, DoubleUnaryOperator slope, double lower, double upper) {
    List<Panel> scanned = Scan.panels(name, slope, lower, upper);
    Mesh mesh = new Mesh(name, slope, scanned, Scan.END, -Scan.END);
    mesh.requireClosed(0, mesh.edges[0], lower);
    mesh.requireClosed(mesh.size() - 1, mesh.edges[mesh.size()], upper);
    mesh.requireResolved();
    return mesh;
  }

  /** This mesh with a core that also covers an interval, as far as the slope is finite. */
  public Mesh covering(double from, double to) {
    return from >= edges[first] && to <= edges[last + 1]
        ? this
        : new Mesh(name, slope, panels, from, to);
  }

  private static int[] core(List<Panel> panels, Terrain terrain, double from, double to) {
    IntSummaryStatistics inside =
        IntStream.range(0, panels.size())
            .filter(
                i ->
                    terrain.importance[i] > -Terrain.DEPTH
                        || (panels.get(i).to() > from && panels.get(i).from() < to))
            .summaryStatistics();
    return new int[] {inside.getMin(), inside.getMax()};
  }

  private List<Panel> refined(List<Panel> coarse, Terrain found, int coreStart, int coreEnd) {
    List<Panel> fine = new ArrayList<>(coarse.size() + 64);
    for (int i = 0; i < coarse.size(); i++) {
      Panel panel = coarse.get(i);
      // Outside the core, an error counts only if it could hide a mode further out.
      double tolerance = i >= coreStart && i <= coreEnd ? TOLERANCE : -0.02 * found.reach[i];
      boolean crowded =
          found.importance[i] > -Terrain.DEPTH
              && (panel.ascent() + panel.descent() > 1 || found.shares[i] > LARGEST_SHARE);
      if ((crowded || panel.error() > tolerance) && Stretch.divisible(panel.from(), panel.to())) {
        fine.add(finitePanel(panel.from(), panel.middle()));
        fine.add(finitePanel(panel.middle(), panel.to()));
      } else {
        fine.add(panel);
      }
    }
    if (fine.size() > MOST_PANELS) {
      throw new InputException(
          name
              + " changes too often to be integrated, and may have no stationary law. Check that"
              + " it points back far out, or confine the process with 'lower' and 'upper'.");
    }
    return fine;
  }

  private Panel finitePanel(double from, double to) {
    Panel panel = Panel.of(slope, from, to);
    if (!panel.isFinite()) {
      throw Scan.notFinite(name, from);
    }
    return panel;
  }

  private void requireClosed(int panel, double end, double wall) {
    if (end != wall && terrain.importance[panel] > LOST_SHARE) {
      throw Math.abs(end) < Scan.END
          ? Scan.notFinite(name, end)
          : new InputException(
              name
                  + " has a law that reaches past |x| = 1e36, too far for its mean to be computed."
                  + " Rescale x, or give the law lighter tails.");
    }
  }

  private void requireResolved() {
    for (int i = first; i <= last; i++) {
      Panel panel = panels.get(i);
      boolean atWall = i == 0 || i == size() - 1;
      boolean unresolved = panel.error() > 1e-3 && !(atWall && terrain.shares[i] < WALL_SHARE);
      if (unresolved || terrain.shares[i] > LARGEST_SHARE + 3) {
        throw new InputException(
            name
                + " is unbounded or too steep near x = "
                + Words.rounded(Math.abs(panel.from()) < 1e-30 ? 0 : panel.from(), 6)
                + ", so it has no single stationary law that can be computed. Keep the process to"
                + " one side with 'lower' or 'upper', or shift and rescale x.");
      }
    }
  }

  /** The number of panels. */
  public int size() {
    return panels.size();
  }

  /** The index of the core's first panel. */
  public int first() {
    return first;
  }

  /** The index of the core's last panel. */
  public int last() {
    return last;
  }

  /** The left edge of a panel; the index after the last gives the mesh's right end. */
  public double edge(int index) {
    return edges[index];
  }

  /** The edges of the core's panels. */
  public double[] coreEdges() {
    return Arrays.copyOfRange(edges, first, last + 2);
  }

  /** The unnormalised log density at an edge. */
  public double level(int edge) {
    return terrain.levels[edge];
  }

  /** The change of the log density across a panel. */
  public double rise(int panel) {
    return panels.get(panel).rise();
  }

  /** Whether the point is within the mesh's ends. */
  public boolean contains(double x) {
    return x >= edges[0] && x <= edges[size()];
  }

  /** The index of the panel that holds the point, or of the nearest. */
  public int panelAt(double x) {
    int found = Arrays.binarySearch(edges, x);
    return Math.max(0, Math.min(size() - 1, found >= 0 ? found : -found - 2));
  }

  /** The log density between two points of one panel. */
  public Stretch stretch(double from, double to) {
    return new Stretch(slope, from, to);
  }

  /** Whether the mass from one panel outwards is negligible beside that of a panel further in. */
  boolean fadedBy(int outer, int inner) {
    return terrain.reach[outer] < terrain.importance[inner] - Terrain.DEPTH;
  }

  /** A bound on the unnormalised integral of (x − centre)² over the panels outside the core. */
  public double squaresOutside(double centre) {
    return IntStream.range(0, size())
        .filter(i -> i < first || i > last)
        .mapToDouble(
            i -> {
              Panel panel = panels.get(i);
              double peak = Math.min(level(i) + panel.ascent(), level(i + 1) + panel.descent());
              double reach = Math.max(panel.to() - centre, centre - panel.from());
              return Math.exp(peak) * panel.width() * reach * reach;
            })
        .sum();
  }

  /** The total climb and fall of the log density amid its mass, whose rounding blurs the levels. */
  public double travel() {
    return IntStream.rangeClosed(first, last)
        .filter(i -> terrain.reach[i] > -Terrain.DEPTH)
        .mapToDouble(i -> Math.abs(rise(i)))
        .sum();
  }
}
