package io.driftbound.benchmark.oracle.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The law of an unadjusted Langevin chain's last step, by iterating its kernel on a grid. The
 * kernel is a mixture of normal densities, on which the trapezoid rule converges geometrically.
 */
public record ChainLaw(Regression regression, Gradient gradient, Steps steps) implements Law {
  /** A node with less mass than this is dropped. */
  private static final double NEGLIGIBLE = 1e-17;

  /**
   * On the coarse grid, the nodes for each sd of a step's noise, and for each unit of any row's η.
   */
  private static final double NODES_PER_UNIT = 2.5;

  @Override
  public Quantiles factor(Axis axis, Resolution resolution) {
    Regression line = regression.factor(axis.direction());
    Steps whitened = steps.on(axis);
    double lastSize = whitened.size(steps.count());
    double shortest = Math.min(Math.sqrt(2 * lastSize), 1 / Laplace.of(line).greatestReach());
    double spacing = shortest / (NODES_PER_UNIT * resolution.refinement());
    Kernel kernel = new Kernel(line, gradient.sums(line), axis, spacing);
    Masses masses = Masses.atZero();
    for (int i = 1; i < steps.count(); i++) {
      masses = kernel.advance(masses, whitened.size(i), 2 * whitened.size(i));
    }
    // Half of the last step's noise is kept back, to give a density between the nodes.
    return smoothed(
        kernel.advance(masses, lastSize, lastSize), spacing, Math.sqrt(lastSize), resolution);
  }

  @Override
  public Distribution marginal(Axis axis, Resolution resolution) {
    throw new Unsolved("a chain is solved only on independent axes");
  }

  private static Quantiles smoothed(
      Masses masses, double spacing, double sd, Resolution resolution) {
    double reach = Masses.SDS * sd;
    return Density.between(
            z -> {
              int from = Math.max(masses.first(), (int) ((z - reach) / spacing));
              int to = Math.min(masses.last(), (int) ((z + reach) / spacing));
              double sum = 0;
              for (int node = from; node <= to; node++) {
                sum += masses.at(node) * Normal.density((z - node * spacing) / sd) / sd;
              }
              return sum;
            },
            masses.first() * spacing - reach,
            masses.last() * spacing + reach,
            8 * sd,
            resolution)
        .quantiles();
  }

  /** One step on the grid. Where each node's mass goes is remembered while the steps are alike. */
  private static final class Kernel {
    private final Regression line;
    private final List<Gradient.Sum> sums;
    private final Axis axis;
    private final double spacing;
    private final double[] slopesAtMode;
    private final Map<Integer, Masses> moves = new HashMap<>();
    private List<Double> remembered = List.of();

    Kernel(Regression line, List<Gradient.Sum> sums, Axis axis, double spacing) {
      this.line = line;
      this.sums = sums;
      this.axis = axis;
      this.spacing = spacing;
      this.slopesAtMode = slopes(axis.centre());
    }

    Masses advance(Masses masses, double size, double variance) {
      if (!remembered.equals(List.of(size, variance))) {
        remembered = List.of(size, variance);
        moves.clear();
      }
      Masses next = new Masses();
      for (int node = masses.first(); node <= masses.last(); node++) {
        if (masses.at(node) > NEGLIGIBLE) {
          next.add(
              masses.at(node),
              moves.computeIfAbsent(node, from -> move(from * spacing, size, variance)));
        }
      }
      return next;
    }

    private Masses move(double z, double size, double variance) {
      double coefficient = axis.centre() + axis.sd() * z;
      double[] slopes = slopes(coefficient);
      Masses landing = new Masses();
      for (Gradient.Sum sum : sums) {
        double slope = -line.priorPrecision() * coefficient;
        for (int i = 0; i < slopes.length; i++) {
          slope += sum.here()[i] * slopes[i] + sum.atMode()[i] * slopesAtMode[i];
        }
        landing.addNormal(
            sum.chance(), (z + size * axis.sd() * slope) / spacing, Math.sqrt(variance) / spacing);
      }
      return landing;
    }

    private double[] slopes(double coefficient) {
      RealVector point = new ArrayRealVector(1, coefficient);
      return line.rows().stream()
          .mapToDouble(
              row -> row.total() * row.x().getEntry(0) * line.derivatives(row, point).first())
          .toArray();
    }
  }
}
