package io.driftbound.benchmark.oracle.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The Laplace approximation at a nearby mode, by Newton's method on central differences. */
public final class Peak {
  /** The step of a difference, and the move at which the search ends, in the guess's sds. */
  private static final double STEP = 2e-3;

  private static final double SETTLED = 1e-5;
  private static final int MOST_ITERATIONS = 20;

  private Peak() {}

  /** Each coordinate's law, unless no mode is found from the guess at them. */
  public static Optional<List<NormalLaw>> near(
      List<NormalLaw> guess, ToDoubleFunction<double[]> logDensity) {
    int d = guess.size();
    ToDoubleFunction<RealVector> standard =
        z ->
            logDensity.applyAsDouble(
                IntStream.range(0, d)
                    .mapToDouble(j -> guess.get(j).mean() + guess.get(j).sd() * z.getEntry(j))
                    .toArray());
    RealVector mode = new ArrayRealVector(d);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      RealVector slope = new ArrayRealVector(d);
      RealMatrix curvature = MatrixUtils.createRealMatrix(d, d);
      for (int i = 0; i < d; i++) {
        slope.setEntry(i, difference(standard, mode, i));
        for (int j = 0; j <= i; j++) {
          int inner = j;
          curvature.setEntry(i, j, -difference(z -> difference(standard, z, inner), mode, i));
          curvature.setEntry(j, i, curvature.getEntry(i, j));
        }
      }
      RealMatrix covariance;
      try {
        covariance = new CholeskyDecomposition(curvature).getSolver().getInverse();
      } catch (NonPositiveDefiniteMatrixException e) {
        return Optional.empty();
      }
      RealVector move = covariance.operate(slope);
      mode = mode.add(move);
      if (move.getNorm() < SETTLED) {
        return Optional.of(laws(guess, mode, covariance));
      }
    }
    return Optional.empty();
  }

  private static double difference(ToDoubleFunction<RealVector> f, RealVector at, int axis) {
    RealVector step = new ArrayRealVector(at.getDimension());
    step.setEntry(axis, STEP);
    return (f.applyAsDouble(at.add(step)) - f.applyAsDouble(at.subtract(step))) / (2 * STEP);
  }

  private static List<NormalLaw> laws(
      List<NormalLaw> guess, RealVector mode, RealMatrix covariance) {
    return IntStream.range(0, guess.size())
        .mapToObj(
            j ->
                new NormalLaw(
                    guess.get(j).mean() + guess.get(j).sd() * mode.getEntry(j),
                    guess.get(j).sd() * Math.sqrt(covariance.getEntry(j, j))))
        .toList();
  }
}
