package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.Spectrum;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A diagonal map, and then the directions that it leaves too wide or too narrow. A normal law's
 * gradient has the inverse of its covariance, so the Σ that solves Σ cov(g) Σ = cov(x) is exact for
 * it. That is solved in all the coordinates if they are few, and otherwise in the span of the
 * directions in which the drift error varies most. That is 0 along all the rest, so a few points
 * find them among any number of coordinates.
 */
record LowRankFit(DiagonalFit diagonal, LinearAlgebra algebra) implements MapFit {
  private static final int MOST_WHOLE = 200;

  /** The most directions in that span. */
  private static final int RANK = 48;

  private static final int POWER_STEPS = 2;
  private static final double RIDGE = 1e-5;

  /** Among many coordinates, a variance within this factor of 1 is left alone. */
  private static final double NEAR_ONE = 2;

  @Override
  public List<Transformation> fit(Scores scores) {
    Chart scaled = diagonal.chart(scores);
    Scores own = scores.inward(scaled);
    int d = scores.dimension();
    boolean whole = d <= MOST_WHOLE && scores.size() >= 2 * d;
    double[][] span = whole ? Matrix.identity(d).toArray() : orthonormal(widest(errors(own)));
    if (span.length == 0) {
      return List.of();
    }
    return covariance(along(span, own.points()), along(span, own.gradients()))
        .map(found -> scaled.after(map(found, Matrix.copyOf(span), whole ? 1 : NEAR_ONE, own)))
        .stream()
        .toList();
  }

  private static double[][] errors(Scores own) {
    double[] mean = Vectors.plus(Vectors.mean(own.points()), Vectors.mean(own.gradients()));
    double[][] errors = new double[own.size()][];
    for (int s = 0; s < errors.length; s++) {
      errors[s] = Vectors.plus(own.points()[s], own.gradients()[s]);
      Vectors.addScaled(errors[s], -1, mean);
    }
    return errors;
  }

  /** The vectors' centred components along some directions. */
  private static double[][] along(double[][] span, double[][] vectors) {
    return Spreads.centred(
        Arrays.stream(vectors)
            .map(vector -> Vectors.of(span.length, k -> Vectors.dot(span[k], vector)))
            .toArray(double[][]::new));
  }

  private static LowRankMap map(Spectrum covariance, Matrix span, double least, Scores own) {
    double[] variances = covariance.values();
    int[] kept =
        IntStream.range(0, variances.length)
            .filter(k -> variances[k] >= least || variances[k] <= 1 / least)
            .toArray();
    LowRankMap linear =
        new LowRankMap(
            new double[own.dimension()],
            Arrays.stream(kept)
                .mapToObj(k -> span.transposeTimes(covariance.vectors().column(k)))
                .toArray(double[][]::new),
            Arrays.stream(kept).mapToDouble(k -> Math.sqrt(variances[k])).toArray());
    double[] pull =
        linear
            .stretched(
                linear.stretched(new double[][] {Vectors.mean(own.gradients())}, false), false)[0];
    return new LowRankMap(
        Vectors.plus(Vectors.mean(own.points()), pull), linear.directions(), linear.sds());
  }

  private Optional<Spectrum> covariance(double[][] places, double[][] slopes) {
    Matrix steepness = secondMoments(slopes);
    Matrix spread = secondMoments(places);
    if (!Double.isFinite(steepness.frobeniusNorm() + spread.frobeniusNorm())) {
      return Optional.empty();
    }
    Spectrum outer = algebra.spectrum(steepness);
    Matrix root = outer.map(value -> Math.sqrt(Math.max(RIDGE, value)));
    Matrix inverseRoot = outer.map(value -> 1 / Math.sqrt(Math.max(RIDGE, value)));
    Matrix middle =
        algebra
            .spectrum(root.times(spread).times(root).symmetrised())
            .map(value -> Math.sqrt(Math.max(0, value)));
    return Optional.of(algebra.spectrum(inverseRoot.times(middle).times(inverseRoot).symmetrised()))
        .filter(found -> found.values()[0] > 0);
  }

  private static Matrix secondMoments(double[][] vectors) {
    Matrix all = Matrix.copyOf(vectors);
    return all.transpose()
        .times(all)
        .times(1.0 / vectors.length)
        .plus(Matrix.identity(all.columns()).times(RIDGE));
  }

  /** Directions in which centred vectors vary most, by the power method from some of themselves. */
  private static double[][] widest(double[][] vectors) {
    int rank = Math.min(RANK, vectors.length / 4);
    double[][] directions = new double[rank][];
    Arrays.setAll(directions, k -> vectors[k * vectors.length / rank]);
    double[][] found = directions;
    for (int step = 0; step < POWER_STEPS; step++) {
      found =
          Arrays.stream(orthonormal(found))
              .map(
                  direction ->
                      Vectors.mean(
                          vectors,
                          Vectors.of(vectors.length, s -> Vectors.dot(vectors[s], direction))))
              .toArray(double[][]::new);
    }
    return found;
  }

  /** Gram and Schmidt's method, twice over. A vector that adds nothing is left out. */
  private static double[][] orthonormal(double[][] vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = vector.clone();
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(unit -> Vectors.addScaled(rest, -Vectors.dot(unit, rest), unit));
      }
      if (Vectors.norm(rest) > 1e-8 * Vectors.norm(vector)) {
        basis.add(Vectors.scaled(1 / Vectors.norm(rest), rest));
      }
    }
    return basis.toArray(double[][]::new);
  }
}
