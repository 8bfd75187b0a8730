package io.driftbound.line.internal;

import io.driftbound.quadrature.internal.Scaled;
import io.driftbound.quadrature.internal.Stretch;
import java.util.function.DoubleUnaryOperator;

/**
 * The function x ↦ π(x)⁻¹ ∫ₓ^∞ g π, for a g of mean zero. Left of a pivot it is computed as minus
 * the integral up to x, so that each tail is summed from its small end.
 */
public final class TailIntegral {
  private final Mesh mesh;
  private final DoubleUnaryOperator function;
  private final double pivot;

  /** Over each edge of the core, the integral away from the pivot. */
  private final Scaled[] table;

  /** Tabulates the integral over the mesh's core. */
  public TailIntegral(Mesh mesh, DoubleUnaryOperator centred, double pivot) {
    this.mesh = mesh;
    this.function = centred;
    this.pivot = pivot;
    int first = mesh.first();
    int end = mesh.last() + 1;
    table = new Scaled[end - first + 1];
    table[0] = summedFrom(first, -1);
    table[end - first] = summedFrom(end, 1);
    int middle = Math.max(first, Math.min(end - 1, mesh.panelAt(pivot)));
    for (int edge = first + 1; edge <= middle; edge++) {
      table[edge - first] = extended(mesh.edge(edge), edge - 1, table[edge - 1 - first]);
    }
    for (int edge = end - 1; edge > middle; edge--) {
      table[edge - first] = extended(mesh.edge(edge), edge + 1, table[edge + 1 - first]);
    }
  }

  /** The value at a point of the mesh. */
  public Scaled at(double x) {
    int side = x >= pivot ? 1 : -1;
    int edge = mesh.panelAt(x) + (side > 0 ? 1 : 0);
    int index = edge - mesh.first();
    Scaled beyond = index >= 0 && index < table.length ? table[index] : summedFrom(edge, side);
    Scaled outwards = extended(x, edge, beyond);
    return new Scaled(side * outwards.mantissa(), outwards.exponent());
  }

  /** The integral from x, given the one from an edge of its panel. */
  private Scaled extended(double x, int edge, Scaled beyond) {
    if (x == mesh.edge(edge)) {
      return beyond;
    }
    Stretch stretch = mesh.stretch(x, mesh.edge(edge));
    return stretch.integral(function).plus(beyond.timesExp(stretch.rise()));
  }

  private Scaled summedFrom(int edge, int side) {
    int start = side > 0 ? edge : edge - 1;
    Scaled sum = Scaled.ZERO;
    double level = 0;
    for (int panel = start; panel >= 0 && panel < mesh.size(); panel += side) {
      if (mesh.fadedBy(panel, start)) {
        break;
      }
      int near = side > 0 ? panel : panel + 1;
      Stretch stretch = mesh.stretch(mesh.edge(near), mesh.edge(near + side));
      sum = sum.plus(stretch.integral(function).timesExp(level));
      level += side * mesh.rise(panel);
    }
    return sum;
  }
}
