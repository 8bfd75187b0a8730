package io.driftbound.certify.internal;

import io.driftbound.approximation.internal.Densities;
import io.driftbound.certificate.Coefficient;
import io.driftbound.draws.internal.DrawsError;
import io.driftbound.estimate.internal.WeightedSample;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.report.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Draws one coefficient's approximate density over its exact one.
 *
 * @param draws another program's draws, which are smoothed; any other approximation is drawn as the
 *     normal with its mean and sd
 */
record MarginalShapes(AffineMap toOriginal, LinearAlgebra algebra, Optional<DrawsError> draws) {
  private static final int POINTS = 101;

  /** How many sds a curve runs to on each side. */
  private static final double REACH = 4.5;

  Block.Plot plot(int index, Coefficient coefficient, WeightedSample sample) {
    double mode = toOriginal.origin()[index];
    double scale = toOriginal.scale(index);
    double[] direction = Vectors.scaled(1 / scale, toOriginal.axes().row(index));
    List<Block.Series> series = new ArrayList<>();
    Coefficient.Moments exact = coefficient.exact().orElseThrow();
    double[] exactGrid = grid((exact.mean() - mode) / scale, exact.sd() / scale);
    Densities.posterior(exactGrid, sample, direction, algebra)
        .ifPresent(density -> series.add(curve("exact posterior", 0, exactGrid, density, index)));
    double mean = (coefficient.approximateMean() - mode) / scale;
    double sd = coefficient.approximateSd() / scale;
    double[] grid = grid(mean, sd);
    series.add(
        draws
            .map(
                found ->
                    curve(
                        "draws, smoothed",
                        1,
                        grid,
                        Densities.smoothed(grid, found.values(direction), mean, sd),
                        index))
            .orElseGet(
                () ->
                    curve(
                        "normal with the approximation's mean and sd",
                        1,
                        grid,
                        Densities.normal(grid, mean, sd),
                        index)));
    return new Block.Plot(
        coefficient.name(),
        new Block.Axis("value", false),
        new Block.Axis("density", false),
        series);
  }

  private static double[] grid(double mean, double sd) {
    return Vectors.of(POINTS, i -> mean + sd * REACH * (2.0 * i / (POINTS - 1) - 1));
  }

  private Block.Series curve(String name, int group, double[] grid, double[] density, int index) {
    double scale = toOriginal.scale(index);
    return new Block.Series(
        name,
        group,
        group == 0 ? Block.Stroke.SOLID : Block.Stroke.DASHED,
        Vectors.of(grid.length, i -> toOriginal.origin()[index] + scale * grid[i]),
        Vectors.scaled(1 / scale, density));
  }
}
