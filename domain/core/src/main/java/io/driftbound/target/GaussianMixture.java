package io.driftbound.target;

import io.driftbound.certificate.Basis;
import io.driftbound.contraction.CurvatureProfile;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.failure.internal.Require;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The mixture ½N(δ/2, I) + ½N(−δ/2, I), in the dimension of δ. */
public final class GaussianMixture implements LogDensity {
  /** How far past 2‖δ‖ the profile is followed, by when exp(−Ψ) is under rounding error. */
  private static final double PROFILE_REACH = 24;

  private final double[] half;

  /** The mixture whose components' means differ by δ. */
  public GaussianMixture(double... separation) {
    Require.positive("The dimension", separation.length);
    Require.nonNegative("The separation's length", Vectors.norm(separation));
    half = Vectors.scaled(0.5, separation);
  }

  @Override
  public int dimension() {
    return half.length;
  }

  /** A copy of δ. */
  public double[] separation() {
    return Vectors.scaled(2, half);
  }

  @Override
  public double logDensity(double[] x) {
    double along = Math.abs(Vectors.dot(half, x));
    return along + Math.log1p(Math.exp(-2 * along)) - Vectors.dot(x, x) / 2;
  }

  @Override
  public double[] gradient(double[] x) {
    return Vectors.minus(Vectors.scaled(Math.tanh(Vectors.dot(half, x)), half), x);
  }

  /** One draw. */
  public double[] draw(RandomStream random) {
    return Vectors.plus(random.normals(half.length), random.uniform() < 0.5 ? -1 : 1, half);
  }

  /** The strong concavity 1 − ‖δ‖²/4, if that is positive. */
  public Optional<StronglyConcave> concavity() {
    double modulus = 1 - Vectors.dot(half, half);
    return modulus > 0 ? Optional.of(new StronglyConcave(modulus, Basis.PROVED)) : Optional.empty();
  }

  /** The profile k(r) = 1 − (δ/r) tanh(δr/4), which increases and is the same in any dimension. */
  public CurvatureProfile profile() {
    double delta = 2 * Vectors.norm(half);
    DoubleUnaryOperator k =
        r -> r == 0 ? 1 - delta * delta / 4 : 1 - delta / r * Math.tanh(delta * r / 4);
    double radius = 2 * delta + PROFILE_REACH;
    return new CurvatureProfile(k, radius, k.applyAsDouble(radius), 1, Basis.PROVED);
  }

  /**
   * The exact W1 to the law whose drift is b + ε, for an ε of this length along δ: ε + (δ/2)
   * tanh(δε/2).
   */
  public double shiftedDistance(double epsilon) {
    double reach = Vectors.norm(half);
    return Math.abs(epsilon) + reach * Math.tanh(reach * Math.abs(epsilon));
  }
}
