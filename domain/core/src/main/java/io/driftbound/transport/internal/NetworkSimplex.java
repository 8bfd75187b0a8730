package io.driftbound.transport.internal;

import io.driftbound.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The network simplex method with block pricing, for equal supplies and equal demands.
 *
 * <p>Flows are whole numbers. Orden's perturbation gives each source a little more and the last
 * sink the surplus, so that no edge of a basis is ever empty. Every pivot then lowers the cost, and
 * the method ends with no cap on its steps. Rounding the flows takes the perturbation off again.
 */
final class NetworkSimplex {
  /** A reduced cost within this share of the largest cost is rounding. */
  private static final double ROUNDING = 1e-13;

  private static final int THINNING = 4;

  private final double[][] costs;
  private final int sources;
  private final int sinks;
  private final long unit;
  private final double tolerance;
  private final SpanningTree basis;
  private int nextRow;
  private int enteringSource;
  private int enteringSink;
  private double reducedCost;

  /**
   * A problem with a row of costs for each source. It runs best with no more sinks than sources.
   */
  NetworkSimplex(double[][] costs) {
    this.costs = costs;
    sources = costs.length;
    sinks = costs[0].length;
    unit = 2L * sources + 1;
    double largest = 0;
    for (double[] row : costs) {
      largest = largest(row, largest);
    }
    tolerance = ROUNDING * largest;
    basis = greedyBasis();
  }

  private static double largest(double[] row, double soFar) {
    double largest = soFar;
    for (double cost : row) {
      if (cost > largest) {
        largest = cost;
      }
    }
    return largest;
  }

  /** Where sources far outnumber sinks, the solution for some of them nearly prices the sinks. */
  private double[] startingPrices() {
    if (sources < THINNING * sinks) {
      return new double[sinks];
    }
    NetworkSimplex thinned =
        new NetworkSimplex(
            IntStream.range(0, sources / THINNING)
                .mapToObj(i -> costs[THINNING * i])
                .toArray(double[][]::new));
    thinned.optimise();
    return Arrays.copyOf(thinned.basis.potentials(), sinks);
  }

  /** Each source in turn ships to the cheapest sinks that have room. */
  private SpanningTree greedyBasis() {
    long[] room = new long[sinks];
    Arrays.fill(room, sources * unit);
    room[sinks - 1] += sources;
    double[] prices = startingPrices();
    SpanningTree.Builder tree = new SpanningTree.Builder(costs);
    for (int i = 0; i < sources; i++) {
      for (long supply = sinks * unit + 1; supply > 0; ) {
        int j = cheapest(costs[i], prices, Double.POSITIVE_INFINITY);
        long shipped = Math.min(supply, room[j]);
        supply -= shipped;
        room[j] -= shipped;
        if (supply == 0) {
          tree.hang(sinks + i, j, shipped);
        } else {
          prices[j] = Double.POSITIVE_INFINITY;
          tree.hang(j, sinks + i, shipped);
        }
      }
    }
    return tree.build();
  }

  /** The place of the least cost plus price, or −1 if none is under the ceiling. */
  private static int cheapest(double[] row, double[] prices, double ceiling) {
    double least = ceiling;
    int place = -1;
    for (int j = 0; j < row.length; j++) {
      double value = row[j] + prices[j];
      if (value < least) {
        least = value;
        place = j;
      }
    }
    return place;
  }

  private void optimise() {
    int pivots;
    do {
      // Potentials drift as they are updated, so optimality is judged only on fresh ones.
      basis.refreshPotentials();
      for (pivots = 0; pivots < sources + sinks && findEnteringEdge(); pivots++) {
        basis.pivot(sinks + enteringSource, enteringSink, reducedCost);
      }
    } while (pivots > 0);
  }

  /** The least mean cost, with the dual value that proves it. */
  Transport solve() {
    optimise();
    double primal = basis.cost(unit) / ((double) sources * sinks);
    double dual = dual();
    if (!(Math.abs(primal - dual) <= 10 * tolerance)) {
      throw new IllegalStateException("a plan of cost " + primal + " has the dual value " + dual);
    }
    return new Transport(primal, Math.max(0, Math.min(primal, dual)));
  }

  /** Finds the most negative reduced cost in the next block of rows that has one. */
  private boolean findEnteringEdge() {
    double[] potentials = basis.potentials();
    int block = (int) Math.ceil(Math.sqrt((double) sources / sinks));
    reducedCost = -tolerance;
    enteringSource = -1;
    for (int seen = 0; seen < sources && (seen < block || enteringSource < 0); seen++) {
      int i = nextRow;
      nextRow = i + 1 == sources ? 0 : i + 1;
      double potential = basis.potential(sinks + i);
      int j = cheapest(costs[i], potentials, reducedCost + potential);
      if (j >= 0 && !basis.holds(sinks + i, j)) {
        reducedCost = costs[i][j] + potentials[j] - potential;
        enteringSource = i;
        enteringSink = j;
      }
    }
    return enteringSource >= 0;
  }

  /** Gives each source the most that the sinks' potentials allow, which is feasible by design. */
  private double dual() {
    double[] potentials = basis.potentials();
    double[] allowed =
        Vectors.of(
            sources,
            i -> {
              int j = cheapest(costs[i], potentials, Double.POSITIVE_INFINITY);
              return costs[i][j] + potentials[j];
            });
    return Arrays.stream(allowed).sum() / sources
        - Arrays.stream(potentials, 0, sinks).sum() / sinks;
  }
}
