package io.driftbound.draws.internal;

import io.driftbound.chain.internal.Mixing;
import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Require;
import io.driftbound.failure.internal.Words;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.random.SampleMean;
import io.driftbound.reference.internal.NormalLaw;
import io.driftbound.weights.internal.ValueColumn;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Draws in some whitened coordinates, and in the order in which they were made. */
public final class DrawSeries {
  /** The fewest draws from which anything can be told. */
  private static final int FEWEST = 12;

  /** Fewer effective draws than this can show only a gross error. */
  private static final double FEW = 100;

  /** So many sds out, a draw is a mistake, and powers of it would overflow. */
  private static final double FURTHEST = 1e30;

  /** An effective size is itself an estimate, and a poor one when it is small. */
  private static final double DRAWS_PER_DEGREE_OF_FREEDOM = 5;

  private final double[][] points;
  private final boolean resampled;
  private final double distinctSize;
  private final double effectiveSize;

  private DrawSeries(double[][] points, boolean resampled) {
    this.points = points;
    this.resampled = resampled;
    // Repeats may lie in places that no autocorrelation shows.
    this.distinctSize = new Repeats(points).effectiveSize();
    double least = effectiveSize(values(Vectors::norm));
    for (int j = 0; j < points[0].length; j++) {
      int coordinate = j;
      least = Math.min(least, effectiveSize(values(z -> z[coordinate])));
    }
    this.effectiveSize = least;
  }

  /**
   * Whitens draws of the coefficients as written. Chains may follow one another: any that disagree
   * then show as a long autocorrelation.
   */
  public static DrawSeries of(double[][] draws, AffineMap toOriginal) {
    Require.that(draws.length >= FEWEST, "The number of draws", "at least " + FEWEST, draws.length);
    Matrix inverse = Inverse.of(toOriginal.axes());
    double[][] points =
        Arrays.stream(draws)
            .map(x -> inverse.times(Vectors.minus(x, toOriginal.origin())))
            .toArray(double[][]::new);
    if (!Arrays.stream(points).allMatch(z -> Vectors.norm(z) < FURTHEST)) {
      throw new InputException(
          "A draw is over 1e30 posterior sds from the mode. Check that the columns hold this"
              + " model's coefficients, and that the run did not diverge.");
    }
    return new DrawSeries(points, false);
  }

  /**
   * Draws of any named values, in their own sds. Those that never vary are left out, unless all do.
   */
  public static DrawSeries ofValues(double[][] draws) {
    Require.that(draws.length >= FEWEST, "The number of draws", "at least " + FEWEST, draws.length);
    double[][] columns = Images.transposed(draws);
    if (!Arrays.stream(columns).allMatch(column -> Vectors.norm(column) < FURTHEST * FURTHEST)) {
      throw new InputException("A draw is over 1e60 in size. Check that the run did not diverge.");
    }
    double[][] varying =
        Arrays.stream(columns)
            .filter(column -> !ValueColumn.isConstant(column))
            .map(
                column -> {
                  SampleMean mean = SampleMean.of(column);
                  return Vectors.of(
                      column.length,
                      s ->
                          (column[s] - mean.value())
                              / mean.standardError()
                              / Math.sqrt(column.length));
                })
            .toArray(double[][]::new);
    return new DrawSeries(varying.length == 0 ? draws : Images.transposed(varying), false);
  }

  /**
   * These draws as a resample of weighted ones. Their law is the one that the weights make, so its
   * repeats are its own error, and each row is an independent draw of it. Repeats may lie side by
   * side, so the rows are dealt into thirds that are alike.
   */
  public DrawSeries resampled() {
    return new DrawSeries(Interleaving.separated(points, 3), true);
  }

  boolean isResampled() {
    return resampled;
  }

  /** The number of draws. */
  public int size() {
    return points.length;
  }

  /** The number of independent draws that these are worth, for the slowest coordinate. */
  public double effectiveSize() {
    return effectiveSize;
  }

  /** The same for one quantity: the smaller of those for its mean and for its spread. */
  double effectiveSize(double[] values) {
    double mean = Vectors.sum(values) / values.length;
    double[] spread = Vectors.of(values.length, i -> Math.abs(values[i] - mean));
    return Math.min(sizeForMean(values), sizeForMean(spread));
  }

  private double sizeForMean(double[] values) {
    if (resampled) {
      return values.length;
    }
    double mixed = Mixing.of(new double[][] {values}).effectiveSize();
    return Math.max(1, Math.min(Math.min(values.length, distinctSize), mixed));
  }

  /**
   * The law of one quantity. Its noisiest 1-Lipschitz function is sought among itself and its
   * distances from three points: one that bends more often varies far less.
   */
  Marginal marginal(double[] values) {
    if (resampled) {
      return Marginal.resampled(values);
    }
    SampleMean mean = SampleMean.of(values);
    double sd = mean.standardError() * Math.sqrt(values.length);
    double lipschitzSize = sizeForMean(values);
    for (int side = -1; side <= 1 && sd > 0; side++) {
      double bend = mean.value() + side * sd;
      double[] distances = Vectors.of(values.length, i -> Math.abs(values[i] - bend));
      double share = Math.pow(SampleMean.of(distances).standardError() / mean.standardError(), 2);
      lipschitzSize = Math.min(lipschitzSize, sizeForMean(distances) / share);
    }
    double size = effectiveSize(values);
    return Marginal.series(values, size, lipschitzSize, degreesOfFreedom(size));
  }

  /** Those of the error of a mean of draws that are worth so many. */
  static int degreesOfFreedom(double effectiveSize) {
    return (int) Math.max(2, effectiveSize / DRAWS_PER_DEGREE_OF_FREEDOM);
  }

  double[][] points() {
    return points;
  }

  double[] values(ToDoubleFunction<double[]> function) {
    return Arrays.stream(points).mapToDouble(function).toArray();
  }

  /** The Gaussian with the mean and covariance of the first so many draws. */
  NormalLaw normal(int count, LinearAlgebra algebra) {
    int d = points[0].length;
    double[] mean = new double[d];
    for (int i = 0; i < count; i++) {
      Vectors.addScaled(mean, 1.0 / count, points[i]);
    }
    double[][] covariance = new double[d][d];
    for (int i = 0; i < count; i++) {
      double[] centred = Vectors.minus(points[i], mean);
      for (int j = 0; j < d; j++) {
        Vectors.addScaled(covariance[j], centred[j] / (count - 1), centred);
      }
    }
    return NormalLaw.of(mean, Matrix.copyOf(covariance).symmetrised(), algebra);
  }

  /** Whether the draws have mixed so badly that finding no error in them means little. */
  boolean areTooFew() {
    return effectiveSize() < Math.min(FEW, size() / 4.0);
  }

  /** That, in words. */
  List<String> warnings() {
    return !areTooFew()
        ? List.of()
        : List.of(
            "The "
                + Words.count(size())
                + " draws are worth only about "
                + Words.count(Math.round(effectiveSize()))
                + " independent ones, so only a gross error can show. The chains may not have"
                + " mixed, or the rows may be sorted.");
  }
}
