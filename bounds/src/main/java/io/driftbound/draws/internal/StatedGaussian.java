package io.driftbound.draws.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.maps.internal.LeastSquares;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Gaussian that made some draws, from its log density at each of them.
 *
 * <p>That is a quadratic in the coordinates, so a regression on their squares, and for a full rank
 * their products, gives it exactly. What a quadratic leaves out or gets wrong has about the same
 * size, as a root mean square, as the W2 that it causes in the Gaussian's own sds. So a small error
 * on new rows shows both that the law is Gaussian and that this is the one.
 *
 * @param sds those of the coordinates
 * @param covariance absent if they are independent
 * @param error the root mean square error of its log density, as it would be on new rows
 */
public record StatedGaussian(
    double[] mean, double[] sds, Optional<Matrix> covariance, double error) {
  /** The largest error that is put down to the file's rounding. */
  private static final double TINY = 2e-3;

  /** With an error under this, products have nothing to add. */
  private static final double EXACT = 1e-4;

  /** The rows beyond the number of unknowns, without which a small residual shows nothing. */
  private static final int SPARE_ROWS = 20;

  /** The work grows as the cube of the unknowns. */
  private static final int MOST_UNKNOWNS = 1500;

  /** A moment of the draws that is so many standard errors from the Gaussian's is no accident. */
  private static final double FOREIGN = 5.5;

  /** Whether so many rows could fix even a Gaussian with independent coordinates. */
  public static boolean canBeFixed(int rows, int dimension) {
    return isSolvable(rows, unknowns(dimension, false));
  }

  /**
   * The Gaussian, if the log densities fix one and the draws could be a plain sample of it.
   *
   * @param points the draws, unconstrained, of which some may be NaN
   * @param logs its log density at each, up to a constant
   */
  public static Optional<StatedGaussian> of(
      double[][] points, double[] logs, LinearAlgebra algebra) {
    int[] usable =
        IntStream.range(0, points.length)
            .filter(s -> DrawPoints.isFixed(points[s]) && Double.isFinite(logs[s]))
            .toArray();
    double[][] x = Arrays.stream(usable).mapToObj(s -> points[s]).toArray(double[][]::new);
    double[] y = Vectors.of(usable.length, i -> logs[usable[i]]);
    // Rounding loses a few rows, or makes them equal. Resampling or another law does so to many.
    int distinct = new Repeats(x).distinct();
    if (distinct < Math.max(1, 0.95 * points.length)) {
      return Optional.empty();
    }
    Optional<StatedGaussian> independent = regress(x, y, distinct, false, algebra);
    Optional<StatedGaussian> full =
        independent.filter(found -> found.error < EXACT).isPresent()
            ? Optional.empty()
            : regress(x, y, distinct, true, algebra);
    return Stream.concat(independent.stream(), full.stream())
        .min(Comparator.comparingDouble(StatedGaussian::error))
        .filter(found -> found.couldHaveMade(x));
  }

  private static long unknowns(long dimension, boolean products) {
    return 1 + dimension + (products ? dimension * (dimension + 1) / 2 : dimension);
  }

  private static boolean isSolvable(int rows, long unknowns) {
    return unknowns <= Math.min(MOST_UNKNOWNS, rows - SPARE_ROWS);
  }

  /** The regression is in coordinates u in which the draws are standard, to keep it well posed. */
  private static Optional<StatedGaussian> regress(
      double[][] x, double[] y, int distinct, boolean products, LinearAlgebra algebra) {
    int d = x[0].length;
    if (!isSolvable(distinct, unknowns(d, products))) {
      return Optional.empty();
    }
    double[] centre = Vectors.mean(x);
    double[][] offsets =
        Arrays.stream(x).map(p -> Vectors.minus(p, centre)).toArray(double[][]::new);
    double[] scales = Vectors.of(d, j -> Math.sqrt(meanProduct(offsets, j, j)));
    double[][] u =
        Arrays.stream(offsets)
            .map(p -> Vectors.of(d, j -> p[j] / scales[j]))
            .toArray(double[][]::new);
    if (!products) {
      return Quadratic.fit(u, y, distinct, false, algebra)
          .flatMap(q -> q.independent(centre, scales));
    }
    return algebra
        .cholesky(Matrix.of(d, d, (i, j) -> meanProduct(u, i, j)))
        .flatMap(
            root -> {
              Matrix inverse = Inverse.of(root);
              double[][] white = Arrays.stream(u).map(inverse::times).toArray(double[][]::new);
              return Quadratic.fit(white, y, distinct, true, algebra)
                  .flatMap(q -> q.full(centre, Matrix.diagonal(scales).times(root), algebra));
            });
  }

  private static double meanProduct(double[][] rows, int i, int j) {
    return Arrays.stream(rows).mapToDouble(row -> row[i] * row[j]).sum() / rows.length;
  }

  /**
   * Draws that were chosen from among a Gaussian's still have its log densities, but not its law.
   * Each coordinate's mean and mean square are tested, the latter by Wilson and Hilferty's cube
   * root.
   */
  private boolean couldHaveMade(double[][] x) {
    int n = x.length;
    double variance = 2 / (9.0 * n);
    for (int j = 0; j < mean.length; j++) {
      double sum = 0;
      double squares = 0;
      for (double[] point : x) {
        double score = (point[j] - mean[j]) / sds[j];
        sum += score;
        squares += score * score;
      }
      if (!(Math.abs(sum) < FOREIGN * Math.sqrt(n)
          && Math.abs(Math.cbrt(squares / n) - 1 + variance) < FOREIGN * Math.sqrt(variance))) {
        return false;
      }
    }
    return true;
  }

  /**
   * c + bᵀu − ½ uᵀPu.
   *
   * @param terms c, then b, then the diagonal of P or else its lower triangle by rows
   */
  private record Quadratic(int dimension, double[] terms, double error) {
    /** Least squares on some of the rows, which is checked on them all. */
    static Optional<Quadratic> fit(
        double[][] u, double[] y, int distinct, boolean products, LinearAlgebra algebra) {
      int d = u[0].length;
      int size = (int) unknowns(d, products);
      LeastSquares equations = new LeastSquares(size);
      DrawPoints.spaced(u.length, 2 * MOST_UNKNOWNS)
          .forEach(s -> equations.add(features(u[s], products), y[0] - y[s], 1));
      double[] terms = equations.step(new double[size], new double[size], 0, algebra);
      double residual =
          Vectors.norm(
              Vectors.of(
                  u.length, s -> y[s] - y[0] - Vectors.dot(features(u[s], products), terms)));
      // The residual understates the error by one factor of this root, and new rows add another.
      double error = residual * Math.sqrt(distinct) / (distinct - size);
      return Optional.of(new Quadratic(d, terms, error)).filter(found -> error < TINY);
    }

    private static double[] features(double[] u, boolean products) {
      double[] features = new double[(int) unknowns(u.length, products)];
      features[0] = 1;
      System.arraycopy(u, 0, features, 1, u.length);
      int at = 1 + u.length;
      for (int i = 0; i < u.length; i++) {
        for (int j = products ? 0 : i; j <= i; j++) {
          features[at++] = -u[i] * u[j] / (i == j ? 2 : 1);
        }
      }
      return features;
    }

    /** Its law in x = centre + scales · u, if P is positive. */
    Optional<StatedGaussian> independent(double[] centre, double[] scales) {
      double[] precisions = Arrays.copyOfRange(terms, 1 + dimension, terms.length);
      return Optional.of(
              new StatedGaussian(
                  Vectors.of(dimension, j -> centre[j] + scales[j] * terms[1 + j] / precisions[j]),
                  Vectors.of(dimension, j -> scales[j] / Math.sqrt(precisions[j])),
                  Optional.empty(),
                  error))
          .filter(found -> Arrays.stream(precisions).allMatch(precision -> precision > 0));
    }

    /** Its law in x = centre + axes · u, if P is positive definite. */
    Optional<StatedGaussian> full(double[] centre, Matrix axes, LinearAlgebra algebra) {
      double[] slopes = Arrays.copyOfRange(terms, 1, 1 + dimension);
      return algebra
          .whitening(
              Matrix.of(dimension, dimension, (i, j) -> precision(Math.max(i, j), Math.min(i, j))))
          .map(
              whitening -> {
                Matrix root = axes.times(whitening);
                return new StatedGaussian(
                    Vectors.plus(centre, root.times(whitening.transposeTimes(slopes))),
                    Vectors.of(dimension, j -> Vectors.norm(root.row(j))),
                    Optional.of(root.times(root.transpose()).symmetrised()),
                    error);
              });
    }

    private double precision(int row, int column) {
      return terms[1 + dimension + row * (row + 1) / 2 + column];
    }
  }
}
