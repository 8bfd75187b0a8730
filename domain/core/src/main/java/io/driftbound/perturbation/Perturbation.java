package io.driftbound.perturbation;

import io.driftbound.line.LawPair;
import io.driftbound.perturbation.internal.Plots;
import io.driftbound.report.Block;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A process and an approximation to it. Distances are between their stationary laws of position.
 *
 * @param description a sentence that says what the two are
 * @param bounds each bound that was tried
 * @param exactDistance W1, if quadrature or a closed form gives it
 */
public record Perturbation(
    String description,
    List<NamedBound> bounds,
    OptionalDouble exactDistance,
    Simulation simulation,
    List<Block.Plot> plots) {
  /** Keeps copies of the lists. */
  public Perturbation {
    bounds = List.copyOf(bounds);
    plots = List.copyOf(plots);
  }

  /** A perturbation on the line, whose exact distance and plots come from its two laws. */
  public static Perturbation onLine(
      String description, LawPair laws, List<NamedBound> bounds, Simulation simulation) {
    return new Perturbation(
        description, bounds, OptionalDouble.of(laws.distance()), simulation, Plots.of(laws));
  }
}
