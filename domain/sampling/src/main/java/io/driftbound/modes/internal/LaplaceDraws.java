package io.driftbound.modes.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.target.Target;
import io.driftbound.target.internal.TransformedTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Draws of the Laplace approximation with no Hessian. A draw is H^(−½) ξ for a standard normal ξ,
 * and Lanczos's method finds that from a few products with H, each a difference of gradients.
 *
 * @param chart about the mode, in which H is roughly to scale
 * @param slope the gradient at the mode, in that chart
 */
record LaplaceDraws(Target density, Chart chart, double[] slope, LinearAlgebra algebra) {
  private static final int MOST_STEPS = 128;

  /** The most that a draw may still move, in sds, when its steps are made half as many again. */
  private static final double SETTLED = 0.01;

  /**
   * The map from standard normal points to draws, unless H is not positive or needs too many steps.
   */
  static Optional<UnaryOperator<double[][]>> at(
      Target density, Chart chart, LinearAlgebra algebra, RandomStream random) {
    Target scaled = new TransformedTarget(density, chart);
    int d = density.dimension();
    LaplaceDraws draws =
        new LaplaceDraws(scaled, chart, scaled.evaluate(new double[1][d]).gradients()[0], algebra);
    double[][] trial = {random.normals(d), random.normals(d)};
    double[][] last = draws.images(trial, 1);
    for (int steps = 1; steps < MOST_STEPS; steps += 1 + steps / 2) {
      double[][] next = draws.images(trial, steps + 1 + steps / 2);
      double moved =
          Math.max(
              Vectors.norm(Vectors.minus(next[0], last[0])),
              Vectors.norm(Vectors.minus(next[1], last[1])));
      if (moved < SETTLED) {
        int enough = steps;
        return Optional.of(normals -> chart.outward(draws.images(normals, enough)));
      }
      last = next;
    }
    return Optional.empty();
  }

  private double[][] images(double[][] normals, int steps) {
    List<Krylov> spaces = Stream.of(normals).map(Krylov::new).toList();
    for (int step = 0; step < steps; step++) {
      double[][] slopes =
          density
              .evaluate(
                  spaces.stream()
                      .map(space -> Vectors.scaled(Differences.SPACING, space.next))
                      .toArray(double[][]::new))
              .gradients();
      for (int s = 0; s < slopes.length; s++) {
        spaces
            .get(s)
            .extend(Vectors.scaled(1 / Differences.SPACING, Vectors.minus(slope, slopes[s])));
      }
    }
    return spaces.stream().map(space -> space.image(algebra)).toArray(double[][]::new);
  }

  /** An orthonormal basis of ξ, Hξ, H²ξ, …, in which H is tridiagonal. */
  private static final class Krylov {
    private final double length;
    private final List<double[]> basis = new ArrayList<>();
    private final List<Double> diagonal = new ArrayList<>();
    private final List<Double> beside = new ArrayList<>();
    private double[] next;

    Krylov(double[] normal) {
      this.length = Vectors.norm(normal);
      this.next = Vectors.scaled(1 / length, normal);
    }

    /** Takes H times the next vector, and uses that array up. */
    void extend(double[] product) {
      if (!basis.isEmpty()) {
        Vectors.addScaled(product, -beside.get(basis.size() - 1), basis.get(basis.size() - 1));
      }
      double own = Vectors.dot(product, next);
      Vectors.addScaled(product, -own, next);
      double rest = Vectors.norm(product);
      // Once the space is closed, further vectors are 0 and are tied to nothing.
      diagonal.add(Vectors.norm(next) == 0 ? 1 : own);
      basis.add(next);
      beside.add(rest);
      next = Vectors.scaled(rest > 0 ? 1 / rest : 0, product);
    }

    /** H^(−½) ξ, which is no number if H is not positive. */
    double[] image(LinearAlgebra algebra) {
      int k = basis.size();
      Matrix projected =
          Matrix.of(
              k,
              k,
              (i, j) ->
                  i == j ? diagonal.get(i) : Math.abs(i - j) == 1 ? beside.get(Math.min(i, j)) : 0);
      double[] parts =
          Double.isFinite(projected.frobeniusNorm())
              ? algebra.spectrum(projected).map(value -> length / Math.sqrt(value)).row(0)
              : Vectors.of(k, i -> Double.NaN);
      return Vectors.mean(basis.toArray(double[][]::new), parts);
    }
  }
}
