package io.driftbound.transport.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A transport plan whose edges form a spanning tree. The sinks are numbered first, and then the
 * sources. Each node but the root owns the edge to its parent, and along every edge the source's
 * potential exceeds the sink's by the cost. The nodes are threaded in a ring in preorder, so that a
 * subtree is one stretch of it. A source with no children is kept off the thread, and its potential
 * is worked out on demand, so that a pivot's cost does not grow with the larger sample.
 */
final class SpanningTree {
  private static final int NONE = -1;

  private final double[][] costs;
  private final int sinks;
  private final int root;
  private final int[] parent;
  private final long[] flow;
  private final int[] size;
  private final int[] next;
  private final int[] previous;
  private final int[] last;
  private final int[] path;
  private final double[] potentials;

  /** A tree in the making, to which each node is added before its parent. */
  static final class Builder {
    private final double[][] costs;
    private final int[] order;
    private final int[] parent;
    private final long[] flow;
    private int count;

    Builder(double[][] costs) {
      this.costs = costs;
      int nodes = costs.length + costs[0].length;
      order = new int[nodes - 1];
      parent = new int[nodes];
      flow = new long[nodes];
    }

    void hang(int node, int from, long shipped) {
      order[count++] = node;
      parent[node] = from;
      flow[node] = shipped;
    }

    SpanningTree build() {
      return new SpanningTree(this);
    }
  }

  private SpanningTree(Builder tree) {
    costs = tree.costs;
    sinks = costs[0].length;
    parent = tree.parent;
    flow = tree.flow;
    root = parent[tree.order[tree.count - 1]];
    parent[root] = NONE;
    size = new int[parent.length];
    next = new int[parent.length];
    previous = new int[parent.length];
    last = IntStream.range(0, parent.length).toArray();
    path = new int[parent.length];
    potentials = new double[parent.length];
    Arrays.fill(size, 1);
    link(root, root);
    for (int k = tree.count - 1; k >= 0; k--) {
      int node = tree.order[k];
      link(node, next[parent[node]]);
      link(parent[node], node);
    }
    for (int node : tree.order) {
      size[parent[node]] += size[node];
      last[parent[node]] = last[node];
    }
    IntStream.range(sinks, parent.length).forEach(this::dropIfChildless);
  }

  private void link(int before, int after) {
    next[before] = after;
    previous[after] = before;
  }

  private void dropIfChildless(int source) {
    if (size[source] == 1) {
      cut(source, NONE);
    }
  }

  /** An array that starts with the sinks' potentials, which pivots change. */
  double[] potentials() {
    return potentials;
  }

  double potential(int source) {
    return size[source] == 1 ? potentials[parent[source]] + edgeCost(source) : potentials[source];
  }

  boolean holds(int source, int sink) {
    return parent[source] == sink || parent[sink] == source;
  }

  private double edgeCost(int node) {
    return node < sinks ? costs[parent[node] - sinks][node] : costs[node - sinks][parent[node]];
  }

  void refreshPotentials() {
    potentials[root] = 0;
    for (int node = next[root]; node != root; node = next[node]) {
      potentials[node] = potentials[parent[node]] + (node < sinks ? -1 : 1) * edgeCost(node);
    }
  }

  /** The plan's cost, with each flow rounded to whole units. */
  double cost(long unit) {
    return IntStream.range(0, parent.length)
        .filter(node -> node != root)
        .mapToDouble(node -> Math.rint((double) flow[node] / (double) unit) * edgeCost(node))
        .sum();
  }

  /** Ships all that it can round the cycle that an edge closes, and drops the edge left empty. */
  void pivot(int source, int sink, double reducedCost) {
    if (size[source] == 1) {
      potentials[source] = potential(source);
      graft(source, parent[source], NONE);
    }
    int leaving = NONE;
    long shipped = Long.MAX_VALUE;
    int left = source;
    int right = sink;
    while (left != right) {
      // Flow falls on the edges owned by sources above the source, and by sinks above the sink.
      boolean onLeft = size[left] < size[right];
      int node = onLeft ? left : right;
      if (onLeft == (node >= sinks) && flow[node] < shipped) {
        shipped = flow[node];
        leaving = node;
      }
      left = onLeft ? parent[left] : left;
      right = onLeft ? right : parent[right];
    }
    int apex = left;
    ship(source, apex, shipped);
    ship(sink, apex, -shipped);
    int inside = leaving >= sinks ? source : sink;
    int outside = leaving >= sinks ? sink : source;
    int emptied = leaving >= sinks ? leaving : parent[leaving];
    cut(leaving, apex);
    reroot(leaving, inside);
    graft(inside, outside, apex);
    flow[inside] = shipped;
    shift(inside, inside == source ? reducedCost : -reducedCost);
    dropIfChildless(emptied);
  }

  private void ship(int from, int apex, long amount) {
    long change = from < sinks ? amount : -amount;
    for (int node = from; node != apex; node = parent[node]) {
      flow[node] += change;
      change = -change;
    }
  }

  /**
   * Takes a subtree out, into a ring of its own. Sizes from the apex up are left for its return.
   */
  private void cut(int top, int apex) {
    int before = previous[top];
    int end = last[top];
    link(before, next[end]);
    link(end, top);
    for (int node = parent[top]; node != apex; node = parent[node]) {
      size[node] -= size[top];
    }
    for (int node = parent[top]; node != NONE && last[node] == end; node = parent[node]) {
      last[node] = before;
    }
  }

  /** Turns a loose subtree over, one edge at a time, until another of its nodes is on top. */
  private void reroot(int top, int newTop) {
    int length = 0;
    for (int node = newTop; node != top; node = parent[node]) {
      path[length++] = node;
    }
    for (int upper = top; length > 0; ) {
      int lower = path[--length];
      int before = previous[lower];
      int end = last[lower];
      int rest = last[upper] == end ? before : last[upper];
      link(before, next[end]);
      link(end, upper);
      link(rest, lower);
      last[upper] = rest;
      last[lower] = rest;
      int total = size[upper];
      size[upper] = total - size[lower];
      size[lower] = total;
      parent[upper] = lower;
      flow[upper] = flow[lower];
      upper = lower;
    }
  }

  /** Makes a loose subtree the first child of a node. */
  private void graft(int top, int onto, int apex) {
    link(last[top], next[onto]);
    link(onto, top);
    parent[top] = onto;
    for (int node = onto; node != apex; node = parent[node]) {
      size[node] += size[top];
    }
    for (int node = onto; node != NONE && last[node] == onto; node = parent[node]) {
      last[node] = last[top];
    }
  }

  /** Raises a subtree's potentials, or lowers all the others if they are fewer. */
  private void shift(int top, double change) {
    boolean small = 2 * size[top] <= size[root];
    int count = small ? size[top] : size[root] - size[top];
    double step = small ? change : -change;
    int forward = small ? top : next[last[top]];
    int backward = small ? last[top] : previous[top];
    // Walking in from both ends lets the two chains of loads overlap.
    for (; count > 1; count -= 2) {
      potentials[forward] += step;
      potentials[backward] += step;
      forward = next[forward];
      backward = previous[backward];
    }
    if (count == 1) {
      potentials[forward] += step;
    }
  }
}
