package io.driftbound.benchmark.oracle.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** The structure that makes a problem exactly solvable. */
public sealed interface Geometry {
  /** The distances between a posterior and an approximation, as one resolution has them. */
  Map<Figure, Truth> distances(Laplace fit, Law approximation, Resolution resolution);

  /** The distances at the fine resolution, widened by the oracle's own error. */
  default Map<Figure, Truth> solve(Laplace fit, Law approximation) {
    Map<Figure, Truth> truths = new EnumMap<>(distances(fit, approximation, Resolution.FINE));
    distances(fit, approximation, Resolution.COARSE)
        .forEach(
            (figure, coarse) -> {
              boolean original = figure == Figure.ORIGINAL_W1 || figure == Figure.ORIGINAL_W2;
              double sd = original ? Math.sqrt(fit.covariance().getTrace()) : 1;
              truths.merge(figure, coarse, (fine, rough) -> fine.allowingFor(rough, sd));
            });
    return truths;
  }

  /** One coefficient. Every distance is exact. */
  record Line() implements Geometry {
    @Override
    public Map<Figure, Truth> distances(Laplace fit, Law approximation, Resolution resolution) {
      Axis axis = Axis.of(fit, new ArrayRealVector(1, 1.0));
      Quantiles exact = new PosteriorLaw(fit.regression()).factor(axis, resolution);
      Quantiles approximate = approximation.factor(axis, resolution);
      double w1 = exact.distanceTo(approximate, 1);
      double w2 = exact.distanceTo(approximate, 2);
      return Map.of(
          Figure.WHITENED_W1, Truth.exactly(w1),
          Figure.WHITENED_W2, Truth.exactly(w2),
          Figure.ORIGINAL_W1, Truth.exactly(axis.sd() * w1),
          Figure.ORIGINAL_W2, Truth.exactly(axis.sd() * w2),
          Figure.FIRST_COEFFICIENT, Truth.exactly(w1),
          Figure.WORST_PARAMETER, Truth.exactly(w1));
    }
  }

  /**
   * Two coefficients, with both laws products along axes turned by an angle. W2² is the sum over
   * the axes. W1 is at least the root of the sum of the axes' W1², since a unit combination of
   * their test functions is 1-Lipschitz, and at most the cost of coupling each axis alone.
   */
  record Product(double angle) implements Geometry {
    /** The unit vectors of the two axes. */
    public List<RealVector> directions() {
      return List.of(
          vector(Math.cos(angle), Math.sin(angle)), vector(-Math.sin(angle), Math.cos(angle)));
    }

    @Override
    public Map<Figure, Truth> distances(Laplace fit, Law approximation, Resolution resolution) {
      List<Axis> axes = directions().stream().map(direction -> Axis.of(fit, direction)).toList();
      Quantiles[] exact = factors(new PosteriorLaw(fit.regression()), axes, resolution);
      Quantiles[] approximate = factors(approximation, axes, resolution);
      Lattice lattice = new Lattice(exact, approximate, resolution);
      double[] w1 = {
        exact[0].distanceTo(approximate[0], 1), exact[1].distanceTo(approximate[1], 1)
      };
      double[] w2 = {
        exact[0].distanceTo(approximate[0], 2), exact[1].distanceTo(approximate[1], 2)
      };
      double[] sds = {axes.get(0).sd(), axes.get(1).sd()};
      double[] marginals = new double[2];
      for (int j = 0; j < 2; j++) {
        double first = sds[0] * axes.get(0).direction().getEntry(j);
        double second = sds[1] * axes.get(1).direction().getEntry(j);
        double sd = Math.hypot(first, second);
        marginals[j] = lattice.projected(first / sd, second / sd);
      }
      return Map.of(
          Figure.WHITENED_W1, between(Math.hypot(w1[0], w1[1]), lattice.cost(1, 1)),
          Figure.WHITENED_W2, Truth.exactly(Math.hypot(w2[0], w2[1])),
          Figure.ORIGINAL_W1,
              between(Math.hypot(sds[0] * w1[0], sds[1] * w1[1]), lattice.cost(sds[0], sds[1])),
          Figure.ORIGINAL_W2, Truth.exactly(Math.hypot(sds[0] * w2[0], sds[1] * w2[1])),
          Figure.FIRST_COEFFICIENT, Lattice.around(marginals[0]),
          Figure.SECOND_COEFFICIENT, Lattice.around(marginals[1]),
          Figure.WORST_PARAMETER, Lattice.around(Math.max(marginals[0], marginals[1])));
    }

    private static Quantiles[] factors(Law law, List<Axis> axes, Resolution resolution) {
      return axes.stream().map(axis -> law.factor(axis, resolution)).toArray(Quantiles[]::new);
    }

    /** Where the two sides meet, the lattice's error can put them out of order. */
    private static Truth between(double low, double high) {
      return new Truth(low, Math.max(low, high));
    }
  }

  /**
   * Any two coefficients. Their marginal distances are exact, and are floors for the joint ones.
   */
  record Coupled() implements Geometry {
    @Override
    public Map<Figure, Truth> distances(Laplace fit, Law approximation, Resolution resolution) {
      Law exact = new PosteriorLaw(fit.regression());
      List<Axis> axes =
          Stream.of(vector(1, 0), vector(0, 1)).map(direction -> Axis.of(fit, direction)).toList();
      double[] w1 =
          axes.stream()
              .mapToDouble(
                  axis ->
                      exact
                          .marginal(axis, resolution)
                          .distanceTo(approximation.marginal(axis, resolution), resolution))
              .toArray();
      double worst = Math.max(w1[0], w1[1]);
      // The coefficients are at right angles in their own units, so their test functions combine.
      Truth original =
          Truth.atLeast(Math.hypot(axes.get(0).sd() * w1[0], axes.get(1).sd() * w1[1]));
      return Map.of(
          Figure.WHITENED_W1, Truth.atLeast(worst),
          Figure.WHITENED_W2, Truth.atLeast(worst),
          Figure.ORIGINAL_W1, original,
          Figure.ORIGINAL_W2, original,
          Figure.FIRST_COEFFICIENT, Truth.exactly(w1[0]),
          Figure.SECOND_COEFFICIENT, Truth.exactly(w1[1]),
          Figure.WORST_PARAMETER, Truth.exactly(worst));
    }
  }

  private static RealVector vector(double first, double second) {
    return new ArrayRealVector(new double[] {first, second});
  }
}
