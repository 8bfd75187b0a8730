package io.driftbound.estimate.internal;

import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.theorem.DriftTheorem;
import io.driftbound.weights.internal.WeightedSample;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * Theorem 2 with the roles swapped: it is the approximation's diffusion that contracts, and the
 * posterior's that errs. With the drift error e of a {@link GaussianPartner}, and any matrix L,
 *
 * <pre>
 *   ‖E Le‖ ≤ W1 ≤ E ‖Le‖,      ‖E Le‖ ≤ W2 ≤ (E ‖Le‖²)^½
 * </pre>
 *
 * <p>are the distances between the images of π and N(m, Σ) under L, with expectations under π. The
 * lower ends use E ∇log π = 0. The same identity gives π's moments with little noise: E z = m + E
 * e, and Cov z = Σ + Cov(e, z).
 */
public final class EstimatedBracket {
  private static final UpperBound NO_PROOF = UpperBound.absent("no proof was attempted");

  private static final double NEGLIGIBLE = 1e-9;

  private final GaussianPartner partner;
  private final SampledDriftError error;

  /** The rows of L. */
  private final IntFunction<double[]> rows;

  /** The bracket in the frame's own coordinates, where L = I. */
  public EstimatedBracket(WeightedSample sample, GaussianPartner partner) {
    this(
        partner,
        SampledDriftError.of(sample, partner),
        j -> Vectors.unit(partner.mean().length, j));
  }

  private EstimatedBracket(
      GaussianPartner partner, SampledDriftError error, IntFunction<double[]> rows) {
    this.partner = partner;
    this.error = error;
    this.rows = rows;
  }

  /** The bracket for another L, from that for L = I. */
  public EstimatedBracket through(Matrix map) {
    return new EstimatedBracket(partner, error.through(map), map::row);
  }

  /** The bracket for one row of L, scaled to length 1. */
  public EstimatedBracket coordinate(int j) {
    double[] row = rows.apply(j);
    double length = Vectors.norm(row);
    return new EstimatedBracket(
        partner, error.coordinate(j, length), only -> Vectors.scaled(1 / length, row));
  }

  /** The distances between the images, each of whose ends may take this risk. */
  public Distances distances(Risk risk) {
    UpperBound w1 = new DriftTheorem(partner.contraction(), error.pointwise(risk)).w1();
    UpperBound w2 =
        UpperBound.of(
            Math.max(w1.orInfinity(), error.upperRootMeanSquare(risk)), error.sample().basis());
    double lower = error.lower(risk);
    return new Distances(bracket(lower, w1), bracket(lower, w2));
  }

  private static Bracket bracket(double lower, UpperBound upper) {
    return new Bracket(OptionalDouble.of(Math.min(lower, upper.orInfinity())), upper, NO_PROOF);
  }

  /** The exact posterior's moments of one coordinate of Lz. */
  public ExactMoments moments(int j) {
    double[] row = rows.apply(j);
    Estimate shift = error.mean(j);
    return ExactMoments.of(
        new Estimate(
            Vectors.dot(row, partner.mean()) + shift.value(),
            Math.hypot(shift.error(), error.missedInSds() * Vectors.norm(row)),
            shift.skewness(),
            shift.degreesOfFreedom()),
        error.variance(j, Math.pow(partner.sd(row), 2)));
  }

  /** The larger share by which an upper end stands above its estimate, or 0 if that is rounding. */
  public double halfWidth(Risk risk) {
    Estimate first = error.meanNorm();
    Estimate second = error.meanSquare();
    return first.value() > NEGLIGIBLE * error.unit()
        ? Math.max(
                first.upper(risk) / first.value(), Math.sqrt(second.upper(risk) / second.value()))
            - 1
        : 0;
  }
}
