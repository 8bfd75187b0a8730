package io.driftbound.processtype.internal;

import io.driftbound.line.LawPair;
import io.driftbound.line.StationaryLaw;
import io.driftbound.quadrature.internal.Quadrature;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The scales that set a simulation's step and length, for the Langevin diffusion.
 *
 * @param width the width of the narrower law
 * @param stiffness how fast the drifts change with position, where the laws have mass
 * @param relaxation the time in which the slower diffusion forgets its start
 * @param separation the distance between the two laws' medians
 */
record Pace(double width, double stiffness, double relaxation, double separation) {
  static Pace of(LawPair laws) {
    StationaryLaw first = laws.original();
    StationaryLaw second = laws.approximate();
    double width = Math.min(first.spread(), second.spread());
    double start = first.quantile(0.5);
    double separation = Math.abs(second.quantile(0.5) - start);
    // The approximation starts in the original's law, and may have a long way to go.
    double pull = Math.abs(second.diffusion().drift().applyAsDouble(start));
    double transit = separation > 3 * second.spread() && pull > 0 ? separation / pull : 0;
    double stiffness =
        DoubleStream.of(
                steepness(first, first),
                steepness(second, second),
                steepness(second, first),
                first.diffusion().diffusivity() * 2 / (width * width))
            .reduce(0, Math::max);
    double relaxation = Math.max(first.relaxationTime(), second.relaxationTime());
    return new Pace(width, stiffness, Math.max(relaxation, transit), separation);
  }

  /** This pace, allowing for other directions that are stiffer or slower. */
  Pace atLeast(double otherStiffness, double otherRelaxation) {
    return new Pace(
        Math.min(width, Math.sqrt(2 / otherStiffness)),
        Math.max(stiffness, otherStiffness),
        Math.max(relaxation, otherRelaxation),
        separation);
  }

  /** A step at which Heun's scheme biases a variance by about one part in a thousand. */
  double diffusionStep() {
    return 0.05 / stiffness;
  }

  /** The steepest chord of one law's drift between quantiles of another. */
  private static double steepness(StationaryLaw driver, StationaryLaw place) {
    double[] x = Arrays.stream(Quadrature.grid(0.001, 0.999, 64)).map(place::quantile).toArray();
    double[] drift = Arrays.stream(x).map(driver.diffusion().drift()).toArray();
    return IntStream.range(1, x.length)
        .mapToDouble(i -> Math.abs(drift[i] - drift[i - 1]) / (x[i] - x[i - 1]))
        .filter(Double::isFinite)
        .reduce(0, Math::max);
  }
}
