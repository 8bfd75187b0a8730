package io.driftbound.target.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Newton's method with backtracking, for the maximum of a concave function.
 *
 * <p>Every test uses the Newton decrement gᵀH⁻¹g, the squared distance to the mode in posterior
 * sds, so no choice of units changes the path.
 */
public final class DampedNewton {
  private static final int MOST_STEPS = 300;
  private static final double CONVERGED = 1e-18;

  /** Under this decrement a rise is lost in the rounding of the value, and gradients are used. */
  private static final double NEAR = 1e-4;

  private final LinearAlgebra algebra;

  /** A point on the path, with the full Newton step from it. */
  public record Iterate(AffineMap laplace, double[] step, double decrement) {}

  /** The last iterate with a positive definite Hessian, and whether it is the mode. */
  public record Outcome(Optional<Iterate> last, boolean converged) {}

  /** A solver that factorises with the given back end. */
  public DampedNewton(LinearAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Climbs from the start until the mode, a dead end, or an iterate that the caller rejects. */
  public Outcome maximise(
      Function<double[], Curvature> function, double[] start, Predicate<Iterate> hopeless) {
    Curvature here = function.apply(start);
    Iterate current = iterate(start, here).orElse(null);
    if (current == null) {
      return new Outcome(Optional.empty(), false);
    }
    double length = 1;
    for (int count = 0; count < MOST_STEPS && !hopeless.test(current); count++) {
      if (current.decrement() < CONVERGED) {
        return new Outcome(Optional.of(current), true);
      }
      double[] point = Vectors.plus(current.laplace().origin(), length, current.step());
      Curvature there = function.apply(point);
      Optional<Iterate> next = iterate(point, there);
      if (next.isPresent() && improves(current, next.get(), there.value() - here.value(), length)) {
        here = there;
        current = next.get();
        length = Math.min(1, 8 * length);
      } else if (current.decrement() < NEAR * NEAR && length < 0.1) {
        return new Outcome(Optional.of(current), next.isPresent());
      } else {
        length /= length > 0.1 ? 2 : 8;
      }
    }
    return new Outcome(Optional.of(current), false);
  }

  private static boolean improves(Iterate from, Iterate to, double rise, double length) {
    if (from.decrement() > NEAR) {
      return rise > 1e-4 * length * from.decrement() || (to.decrement() < NEAR && rise > -1);
    }
    return to.decrement() < from.decrement() * (1 - length / 8) || rise > NEAR * NEAR;
  }

  private Optional<Iterate> iterate(double[] point, Curvature curvature) {
    if (!curvature.isFinite()) {
      return Optional.empty();
    }
    return algebra
        .whitening(curvature.precision())
        .map(
            axes -> {
              double[] whitened = axes.transposeTimes(curvature.gradient());
              return new Iterate(
                  new AffineMap(point, axes),
                  axes.times(whitened),
                  Vectors.dot(whitened, whitened));
            })
        .filter(found -> Double.isFinite(found.decrement()));
  }
}
