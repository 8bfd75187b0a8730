package io.driftbound.perturbation.internal;

import io.driftbound.line.LawPair;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.report.Block;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Two densities on the line, and the error that separates them. */
public final class Plots {
  private static final int POINTS = 200;

  private Plots() {}

  /** The densities and the drift error, over the bulk of both laws. */
  public static List<Block.Plot> of(LawPair laws) {
    // Quantiles follow a narrow mode, and an even grid follows the valleys.
    double[] quantiles =
        Stream.of(laws.original(), laws.approximate())
            .flatMapToDouble(
                law -> Arrays.stream(Quadrature.grid(0.001, 0.999, POINTS)).map(law::quantile))
            .sorted()
            .toArray();
    double[] even = Quadrature.grid(quantiles[0], quantiles[quantiles.length - 1], 2 * POINTS);
    double[] x =
        DoubleStream.concat(Arrays.stream(quantiles), Arrays.stream(even))
            .sorted()
            .distinct()
            .toArray();
    DoubleUnaryOperator exact = laws.original().diffusion().drift();
    DoubleUnaryOperator approximate = laws.approximate().diffusion().drift();
    // Rounding in the difference would otherwise fill the plot of a constant error.
    DoubleUnaryOperator error =
        y -> (float) (approximate.applyAsDouble(y) - exact.applyAsDouble(y));
    return List.of(
        densities(
            x,
            y -> Math.exp(laws.original().logDensity(y)),
            y -> Math.exp(laws.approximate().logDensity(y))),
        error(x, error));
  }

  /** Two densities at the points. */
  public static Block.Plot densities(
      double[] x, DoubleUnaryOperator original, DoubleUnaryOperator approximate) {
    return new Block.Plot(
        "Stationary densities",
        new Block.Axis("x", false),
        new Block.Axis("density", false),
        List.of(series("original", 0, x, original), series("approximate", 1, x, approximate)));
  }

  /** The drift error at the points. */
  public static Block.Plot error(double[] x, DoubleUnaryOperator error) {
    return new Block.Plot(
        "Drift error",
        new Block.Axis("x", false),
        new Block.Axis("approximate less original", false),
        List.of(series("", 1, x, error)));
  }

  private static Block.Series series(String name, int group, double[] x, DoubleUnaryOperator y) {
    return new Block.Series(name, group, Block.Stroke.SOLID, x, Arrays.stream(x).map(y).toArray());
  }
}
