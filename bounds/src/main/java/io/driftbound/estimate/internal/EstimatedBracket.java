package io.driftbound.estimate.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Theorem 2 with the roles swapped: the approximation's drift m − z contracts at rate 1 in every
 * norm, and the exact drift departs from it by r − m. For any matrix L, since E ∇log π = 0,
 *
 * <pre>
 *   ‖E L(r − m)‖ ≤ W1 ≤ E ‖L(r − m)‖,      ‖E L(r − m)‖ ≤ W2 ≤ (E ‖L(r − m)‖²)^½
 * </pre>
 *
 * <p>are the distances between the images of π and N(m, I) under L, with expectations under π. The
 * same identity gives π's moments with little noise: E z = E r, and Cov z = I + Cov(r, z).
 */
public final class EstimatedBracket {
  private static final UpperBound NO_PROOF = UpperBound.absent("no proof was attempted");

  private final WeightedSample sample;
  private final Matrix toOriginal;
  private final Basis basis;
  private final double[] centre;

  /** For each coordinate, r − m at each draw. */
  private final double[][] whitened;

  /** For each coefficient, U(r − m) at each draw. */
  private final double[][] original;

  /** The bracket for the Laplace approximation N(0, I). */
  public EstimatedBracket(WeightedSample sample, Matrix toOriginal, Basis basis) {
    this(sample, toOriginal, basis, new double[toOriginal.columns()]);
  }

  /**
   * The bracket for N(centre, I).
   *
   * @param toOriginal the matrix U that takes whitened coordinates to the user's
   * @param basis what the upper bounds rest on beside Monte Carlo
   */
  public EstimatedBracket(WeightedSample sample, Matrix toOriginal, Basis basis, double[] centre) {
    this.sample = sample;
    this.toOriginal = toOriginal;
    this.basis = basis.weakest(Basis.ESTIMATED);
    this.centre = centre.clone();
    List<Draw> draws = sample.draws();
    Matrix errors =
        Matrix.of(centre.length, draws.size(), (j, s) -> draws.get(s).driftError()[j] - centre[j]);
    this.whitened = errors.toArray();
    this.original = toOriginal.times(errors).toArray();
  }

  /** The distances in posterior sds. */
  public Distances whitened() {
    return distances(whitened);
  }

  /** The distances in the coefficients' own units. */
  public Distances original() {
    return distances(original);
  }

  /** W1 between one coefficient's marginals, in its sds. */
  public Bracket marginal(int coefficient) {
    return distances(new double[][] {Vectors.scaled(1 / sd(coefficient), original[coefficient])})
        .w1();
  }

  /** The exact posterior's moments of a coefficient, given its value at the mode. */
  public Coefficient.Moments moments(int coefficient, double mode) {
    double[] axis = toOriginal.row(coefficient);
    double[] r = original[coefficient];
    Estimate mean = sample.mean(r);
    double[] x = Vectors.of(r.length, s -> Vectors.dot(axis, sample.draws().get(s).z()));
    double shift = mean.value() + Vectors.dot(axis, centre);
    Estimate correction =
        sample.mean(Vectors.of(r.length, s -> (r[s] - mean.value()) * (x[s] - shift)));
    Estimate direct = sample.mean(Vectors.of(r.length, s -> (x[s] - shift) * (x[s] - shift)));
    double corrected = Vectors.dot(axis, axis) + correction.value();
    // Far from normal the identity is the noisier of the two.
    double variance =
        corrected > 0 && correction.error() <= direct.error() ? corrected : direct.value();
    return new Coefficient.Moments(mode + shift, Math.sqrt(variance), mean.error());
  }

  /** The largest standard error of a coefficient's mean, in its sds. */
  double largestMeanError() {
    return Vectors.max(Vectors.of(original.length, j -> sample.mean(original[j]).error() / sd(j)));
  }

  /** E ‖r − m‖. */
  double typicalDriftError() {
    return sample.mean(roots(squaredNorms(whitened))).value();
  }

  /** The largest share by which any of the four upper bounds stands above its estimate. */
  double largestRelativeHalfWidth() {
    double largest = 1;
    for (double[] squares : List.of(squaredNorms(whitened), squaredNorms(original))) {
      Estimate first = sample.mean(roots(squares));
      Estimate second = sample.mean(squares);
      largest =
          Math.max(
              largest,
              Math.max(first.upper() / first.value(), Math.sqrt(second.upper() / second.value())));
    }
    return largest - 1;
  }

  private Distances distances(double[][] errors) {
    double[] squares = squaredNorms(errors);
    OptionalDouble lower = OptionalDouble.of(sample.normOfMeanAtLeast(errors));
    double first = Math.max(0, sample.mean(roots(squares)).upper());
    double second = Math.max(first, Math.sqrt(Math.max(0, sample.mean(squares).upper())));
    return new Distances(
        new Bracket(lower, UpperBound.of(first, basis), NO_PROOF),
        new Bracket(lower, UpperBound.of(second, basis), NO_PROOF));
  }

  private double sd(int coefficient) {
    return Vectors.norm(toOriginal.row(coefficient));
  }

  private static double[] squaredNorms(double[][] coordinates) {
    double[] squares = new double[coordinates[0].length];
    for (double[] coordinate : coordinates) {
      for (int s = 0; s < squares.length; s++) {
        squares[s] += coordinate[s] * coordinate[s];
      }
    }
    return squares;
  }

  private static double[] roots(double[] squares) {
    return Vectors.of(squares.length, s -> Math.sqrt(squares[s]));
  }
}
