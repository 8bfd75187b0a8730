package io.driftbound.regression;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.failure.InputException;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowBlock;
import io.driftbound.rows.RowKernel;
import io.driftbound.standard.engine.internal.LocalEngine;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import io.driftbound.standard.linalg.internal.EjmlAlgebra;
import io.driftbound.standard.random.internal.XoshiroAdapter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A small regression held in arrays, with its posterior written out plainly as an oracle. */
public record Regression(Family family, double[][] x, double[] y, double[] weight, double priorSd) {
  public static final LinearAlgebra ALGEBRA = new EjmlAlgebra();
  public static final Engine ENGINE = new LocalEngine(1);

  public static RandomStream stream(long seed) {
    return new XoshiroAdapter().create(null).stream(seed, 0);
  }

  /** Rows of one trial each. An infinite sd is a flat prior. */
  public static Regression of(Family family, double[][] x, double[] y, double priorSd) {
    return new Regression(family, x, y, Vectors.of(y.length, i -> 1), priorSd);
  }

  /**
   * Any family; from one row up; light or heavy tails; weak to near-separating signal; any prior.
   */
  public static Regression random(long seed, int d) {
    Random random = new Random(seed * 7919 + d);
    Family family =
        switch ((int) (seed % 9)) {
          case 0, 1, 2 -> Family.logistic();
          case 3, 4 -> Family.poisson();
          case 5, 6 -> Family.probit();
          case 7 -> Family.negativeBinomial(Math.exp(2 * random.nextGaussian()));
          default -> Family.gaussian(Math.exp(random.nextGaussian()));
        };
    int n = (int) Math.exp(random.nextDouble() * Math.log(120 * d));
    int tails = random.nextInt(4);
    double signal = Math.exp(1.2 * random.nextGaussian()) / Math.sqrt(d);
    double[] truth = Vectors.of(d, j -> signal * random.nextGaussian());
    double[][] x = new double[n][];
    Arrays.setAll(
        x, i -> Vectors.of(d, j -> j == 0 && seed % 2 == 0 ? 1 : predictor(random, tails)));
    double[] trials = Vectors.of(n, i -> seed % 5 == 0 ? 1 + random.nextInt(30) : 1);
    double[] y =
        Vectors.of(n, i -> response(family, Vectors.dot(x[i], truth), (int) trials[i], random));
    double priorSd =
        new double[] {0.5, 2.5, 2.5, 30, 1000, Double.POSITIVE_INFINITY}[random.nextInt(6)];
    return new Regression(family, x, y, trials, priorSd);
  }

  private static double predictor(Random random, int tails) {
    return switch (tails) {
      case 0 -> random.nextGaussian() / Math.abs(random.nextGaussian());
      case 1 -> random.nextDouble() < 0.15 ? 1 : 0;
      default -> random.nextGaussian();
    };
  }

  private static double response(Family family, double eta, int trials, Random random) {
    return switch (family.response()) {
      case BINOMIAL ->
          IntStream.range(0, trials)
                  .filter(t -> random.nextDouble() < 1 / (1 + Math.exp(-eta)))
                  .count()
              / (double) trials;
      case COUNT -> Math.floor(Math.exp(Math.min(eta, 6)) * -Math.log(random.nextDouble()) + 0.3);
      case CONTINUOUS -> eta + random.nextGaussian();
    };
  }

  /** The same rows, each so many times over, which brings the posterior nearer to normal. */
  public Regression repeated(double times) {
    return new Regression(family, x, y, Vectors.scaled(times, weight), priorSd);
  }

  public int dimension() {
    return x[0].length;
  }

  public List<String> names() {
    return IntStream.range(0, dimension()).mapToObj(j -> "x" + j).toList();
  }

  public Glm glm(Engine engine, RowKernel kernel) {
    List<RowBlock> blocks = new ArrayList<>();
    for (int start = 0; start < y.length; start += Engine.BLOCK_ROWS) {
      int from = start;
      int to = Math.min(y.length, from + Engine.BLOCK_ROWS);
      blocks.add(
          new RowBlock(
              Matrix.of(dimension(), to - from, (j, i) -> x[from + i][j]).toArray(),
              Arrays.copyOfRange(y, from, to),
              Arrays.copyOfRange(weight, from, to),
              new double[to - from],
              new double[0][],
              LongStream.range(from + 2, to + 2).toArray()));
    }
    return new Glm(
        engine.hold(blocks),
        y.length,
        new Likelihood(family, kernel),
        GaussianPrior.isotropic(dimension(), priorSd));
  }

  public WhitenedGlm fit() {
    return new LaplaceFit(ALGEBRA, Progress.SILENT)
        .whiten(glm(ENGINE, new ScalarKernel()), names());
  }

  /** The fit, unless the prior is flat and the data leave no posterior. */
  public Optional<WhitenedGlm> tryFit() {
    try {
      return Optional.of(fit());
    } catch (InputException refused) {
      assertThat(priorSd)
          .as("a proper prior always has a mode: %s", refused.getMessage())
          .isInfinite();
      return Optional.empty();
    }
  }

  public double logDensity(double[] beta) {
    double sum = -Vectors.dot(beta, beta) / (2 * priorSd * priorSd);
    for (int i = 0; i < y.length; i++) {
      sum += weight[i] * family.logLikelihood(y[i], Vectors.dot(x[i], beta));
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** The drift error r at a whitened point. */
  public double[] driftError(AffineMap map, double[] z) {
    double[] beta = map.apply(z);
    double[] gradient = Vectors.scaled(-1 / (priorSd * priorSd), beta);
    for (int i = 0; i < y.length; i++) {
      Vectors.addScaled(gradient, weight[i] * family.slope(y[i], Vectors.dot(x[i], beta)), x[i]);
    }
    return Vectors.plus(map.axes().transposeTimes(gradient), z);
  }

  /** Minus the Hessian at a whitened point. */
  public Matrix precision(AffineMap map, double[] z) {
    double[] beta = map.apply(z);
    Matrix sum = map.axes().transpose().times(map.axes()).times(1 / (priorSd * priorSd));
    for (int i = 0; i < y.length; i++) {
      double[] a = map.axes().transposeTimes(x[i]);
      double w = weight[i] * family.weight(y[i], Vectors.dot(x[i], beta));
      sum = sum.plus(Matrix.of(a.length, a.length, (j, k) -> w * a[j] * a[k]));
    }
    return sum;
  }

  /** The whitened posterior of a regression with one coefficient. */
  public ExactLine exact(AffineMap map) {
    return new ExactLine(z -> logDensity(map.apply(new double[] {z})));
  }
}
