package io.driftbound.estimate.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.theorem.DriftTheorem;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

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

  private final AffineMap approximation;
  private final Basis basis;
  private final Projection whitened;
  private final Projection original;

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
    this.approximation = new AffineMap(toOriginal.times(centre), toOriginal);
    this.basis = basis.weakest(Basis.ESTIMATED);
    this.whitened =
        Projection.whitened(
            sample, centred(sample, Draw::driftError, centre), centred(sample, Draw::z, centre));
    this.original = whitened.through(toOriginal);
  }

  private static double[][] centred(
      WeightedSample sample, Function<Draw, double[]> part, double[] centre) {
    double[][] coordinates = new double[centre.length][sample.draws().size()];
    for (int s = 0; s < sample.draws().size(); s++) {
      double[] vector = part.apply(sample.draws().get(s));
      for (int j = 0; j < centre.length; j++) {
        coordinates[j][s] = vector[j] - centre[j];
      }
    }
    return coordinates;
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
    Projection marginal = original.coordinate(coefficient, approximation.scale(coefficient));
    return bracket(marginal.lower(), marginal.upper());
  }

  /** The exact posterior's moments of a coefficient, given its value at the mode. */
  public Coefficient.Moments moments(int coefficient, double mode) {
    Estimate shift = original.mean(coefficient);
    double variance = original.variance(coefficient, Math.pow(approximation.scale(coefficient), 2));
    return new Coefficient.Moments(
        mode + approximation.origin()[coefficient] + shift.value(),
        Math.sqrt(variance),
        shift.error());
  }

  /** The largest standard error of a coefficient's mean, in its sds. */
  double largestMeanError() {
    return Vectors.max(
        Vectors.of(
            approximation.origin().length, j -> original.mean(j).error() / approximation.scale(j)));
  }

  /** E ‖r − m‖. */
  double typicalDriftError() {
    return whitened.meanNorm().value();
  }

  /** The largest share by which an upper end stands above its estimate. */
  double largestRelativeHalfWidth() {
    double largest = 1;
    for (Projection units : List.of(whitened, original)) {
      Estimate first = units.meanNorm();
      Estimate second = units.meanSquare();
      largest =
          Math.max(
              largest,
              Math.max(first.upper() / first.value(), Math.sqrt(second.upper() / second.value())));
    }
    return largest - 1;
  }

  private Distances distances(Projection units) {
    double lower = units.lower();
    double first = units.upper();
    return new Distances(
        bracket(lower, first), bracket(lower, Math.max(first, units.upperRootMeanSquare())));
  }

  private Bracket bracket(double lower, double upper) {
    DriftTheorem theorem =
        new DriftTheorem(
            StronglyConcave.STANDARD_NORMAL, new DriftError.Pointwise(UpperBound.of(upper, basis)));
    return new Bracket(OptionalDouble.of(Math.min(lower, upper)), theorem.w1(), NO_PROOF);
  }
}
