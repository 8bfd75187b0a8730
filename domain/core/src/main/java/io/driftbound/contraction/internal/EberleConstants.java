package io.driftbound.contraction.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.contraction.CurvatureProfile;
import io.driftbound.contraction.Geometric;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.quadrature.internal.Stretch;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * The constants of Eberle's reflection coupling. In units of time in which D = 1, put k⁻ = max(−k,
 * 0), φ(r) = exp(−¼∫₀ʳ s k⁻ ds) and Φ = ∫φ. Then C = 2/φ(R₀) and c = 2 / ∫₀^R₁ Φ/φ.
 *
 * @param inner R₀, beyond which k ≥ 0
 * @param outer R₁, the least R ≥ R₀ with k(r) R (R − R₀) ≥ 8 for every r ≥ R
 * @param constant C
 * @param rate c = log(1/ρ)
 */
public record EberleConstants(double inner, double outer, double constant, double rate) {
  private static final int GRID = 4096;

  /** The constants of a profile. */
  public static EberleConstants of(CurvatureProfile profile) {
    DoubleUnaryOperator k = r -> profile.curvature(r) / profile.diffusivity();
    double[] grid = Quadrature.grid(0, profile.radius(), GRID);
    double inner = lastFailure(r -> k.applyAsDouble(r) >= 0, grid);
    double tail = profile.beyond() / profile.diffusivity();
    DoubleUnaryOperator least =
        r ->
            Arrays.stream(grid)
                .filter(s -> s > r)
                .map(k)
                .reduce(Math.min(tail, k.applyAsDouble(r)), Math::min);
    double far = 2 * (profile.radius() + Math.sqrt(8 / tail));
    double outer = bisect(r -> least.applyAsDouble(r) * r * (r - inner) >= 8, inner, far);

    DoubleUnaryOperator slope = s -> s * Math.min(0, k.applyAsDouble(s)) / 4;
    double level = 0;
    double area = 0;
    double time = 0;
    for (Quadrature.Piece piece : Quadrature.pieces(slope, Quadrature.grid(0, inner, 256))) {
      double before = area * Math.exp(-level);
      DoubleUnaryOperator ratio =
          r -> {
            Stretch part = new Stretch(slope, piece.from(), r);
            return (before + part.integral(s -> 1).value()) * Math.exp(-part.rise());
          };
      time += new Stretch(ratio, piece.from(), piece.to()).rise();
      area += new Stretch(slope, piece.from(), piece.to()).integral(s -> 1).timesExp(level).value();
      level += piece.value();
    }
    double rest = outer - inner;
    time += area * Math.exp(-level) * rest + rest * rest / 2;
    return new EberleConstants(
        inner, outer, 2 * Math.exp(-level), 2 * profile.diffusivity() / time);
  }

  /** The geometric contraction that the constants state, unless they have overflowed. */
  public Optional<Geometric> contraction(Basis basis) {
    return Double.isFinite(constant / rate + rate)
        ? Optional.of(new Geometric(constant, rate, basis))
        : Optional.empty();
  }

  private static double lastFailure(DoublePredicate holds, double[] grid) {
    for (int i = GRID; i > 0; i--) {
      if (!holds.test(grid[i])) {
        return i == GRID ? grid[i] : bisect(holds, grid[i], grid[i + 1]);
      }
    }
    return 0;
  }

  /** The point at which a condition starts to hold, from above. */
  private static double bisect(DoublePredicate holds, double from, double to) {
    double low = from;
    double high = to;
    for (int round = 0; round < 60; round++) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
