package io.driftbound.reproduce.internal;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.GradientPass;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The paper's logistic regression, with a standard normal prior, in the coordinates of its data. It
 * is evaluated on the calling thread.
 *
 * @param covariance that of its Laplace approximation
 */
record LogisticPosterior(
    Likelihood likelihood, List<RowBlock> blocks, double[] mode, Spectrum covariance)
    implements Target {
  static final int DIMENSION = 4;
  private static final GaussianPrior PRIOR = GaussianPrior.isotropic(DIMENSION, 1);

  /** Draws data, and finds the mode. */
  static LogisticPosterior draw(
      int rows, RandomStream random, RowKernel kernel, Engine engine, LinearAlgebra algebra) {
    List<RowBlock> blocks = new ArrayList<>();
    for (int first = 0; first < rows; first += Engine.BLOCK_ROWS) {
      blocks.add(block(first, Math.min(Engine.BLOCK_ROWS, rows - first), random));
    }
    Likelihood likelihood = new Likelihood(Family.logistic(), kernel);
    WhitenedGlm fit =
        new LaplaceFit(algebra, Progress.SILENT)
            .whiten(
                new Glm(engine.hold(blocks), rows, likelihood, PRIOR),
                List.of("x1", "x2", "x3", "x4"));
    fit.glm().rows().close();
    Matrix axes = fit.map().axes();
    return new LogisticPosterior(
        likelihood,
        blocks,
        fit.map().origin(),
        algebra.spectrum(axes.times(axes.transpose()).symmetrised()));
  }

  /**
   * The label z is a fair coin, and ζ is N((1, 1, 0, 0), I) if z = 1 and N((0, 0, 1, 1), I) if not.
   */
  private static RowBlock block(int first, int size, RandomStream random) {
    double[] labels = Vectors.of(size, i -> random.uniform() < 0.5 ? 1 : 0);
    double[][] columns = new double[DIMENSION][];
    Arrays.setAll(
        columns, j -> Vectors.of(size, i -> random.normal() + (j < 2 ? labels[i] : 1 - labels[i])));
    return new RowBlock(
        columns,
        labels,
        Vectors.of(size, i -> 1),
        new double[size],
        new double[0][],
        LongStream.range(first, first + size).toArray());
  }

  @Override
  public int dimension() {
    return DIMENSION;
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    GradientPass pass = new GradientPass(likelihood, points);
    blocks.forEach(pass::add);
    Evaluation sums = pass.sums();
    for (int s = 0; s < points.length; s++) {
      sums.logDensities()[s] += PRIOR.logDensity(points[s]);
      Vectors.add(sums.gradients()[s], PRIOR.gradient(points[s]));
    }
    return sums;
  }

  /** This posterior with no mass outside a ball about the origin. */
  Target within(double radius) {
    return new Target() {
      @Override
      public int dimension() {
        return DIMENSION;
      }

      @Override
      public Evaluation evaluate(double[][] points) {
        Evaluation free = LogisticPosterior.this.evaluate(points);
        for (int s = 0; s < points.length; s++) {
          if (Vectors.norm(points[s]) > radius) {
            free.logDensities()[s] = Double.NEGATIVE_INFINITY;
          }
        }
        return free;
      }
    };
  }

  /** Points in sds from the mode, along the principal axes. */
  double[][] whiten(double[][] points) {
    return Arrays.stream(points)
        .map(x -> covariance.vectors().transposeTimes(Vectors.minus(x, mode)))
        .map(z -> Vectors.of(DIMENSION, k -> z[k] / Math.sqrt(covariance.values()[k])))
        .toArray(double[][]::new);
  }
}
