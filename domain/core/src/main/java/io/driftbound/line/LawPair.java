package io.driftbound.line;

import io.driftbound.certificate.UpperBound;
import io.driftbound.quadrature.internal.Quadrature;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The stationary laws π and π̃ of two drifts on the line, with the same noise and walls. */
public final class LawPair {
  /** The relative rounding error allowed for in the value of a drift. */
  private static final double ROUNDING = 0x1p-51;

  /** The share of W2² that may lie beyond the points. */
  private static final double MISSED = 1e-6;

  private final StationaryLaw original;
  private final StationaryLaw approximate;
  private final double[] points;
  private final double allowance;

  private LawPair(StationaryLaw first, StationaryLaw second) {
    double[] both = union(first, second);
    original = first.covering(both[0], both[both.length - 1]);
    approximate = second.covering(both[0], both[both.length - 1]);
    points = union(original, approximate);
    allowance = 1 + original.allowance() + approximate.allowance();
  }

  /** The laws of two drifts on the whole line, with noise √2 dW. */
  public static LawPair of(DoubleUnaryOperator drift, DoubleUnaryOperator approximateDrift) {
    return of(LineDiffusion.of(drift), "The approximate drift", approximateDrift);
  }

  /** The laws of a diffusion and of the same one with another drift, which errors call by name. */
  public static LawPair of(
      LineDiffusion diffusion, String name, DoubleUnaryOperator approximateDrift) {
    return new LawPair(
        StationaryLaw.of(diffusion), StationaryLaw.of(diffusion.withDrift(name, approximateDrift)));
  }

  /** π. */
  public StationaryLaw original() {
    return original;
  }

  /** π̃. */
  public StationaryLaw approximate() {
    return approximate;
  }

  /** The same laws with their roles exchanged, which leaves the distance as it is. */
  public LawPair swapped() {
    return new LawPair(approximate, original);
  }

  /** Ascending points that span the mass of both laws and resolve both drifts. */
  public double[] points() {
    return points.clone();
  }

  /** W1(π, π̃), the area between the two distribution functions. */
  public double distance() {
    return Quadrature.integral(
        x -> {
          double first = original.cumulative(x);
          return first < 0.999
              ? Math.abs(first - approximate.cumulative(x))
              : Math.abs(original.survival(x) - approximate.survival(x));
        },
        points);
  }

  /** W2(π, π̃), unless a law has no variance, or tails so heavy that quadrature would miss some. */
  public OptionalDouble w2() {
    double w2 = original.quantiles().w2(approximate.quantiles());
    double scale = Math.max(w2, 1e-3 * Math.max(original.spread(), approximate.spread()));
    return original.varianceOutside() + approximate.varianceOutside() <= MISSED * scale * scale
        ? OptionalDouble.of(w2)
        : OptionalDouble.empty();
  }

  /** |b(x) − b̃(x)|, with an allowance for rounding. */
  public double driftError(double x) {
    double exact = original.diffusion().drift().applyAsDouble(x);
    return Math.abs(exact - approximate.diffusion().drift().applyAsDouble(x))
        + ROUNDING * Math.abs(exact);
  }

  /** A bound on π̃(ε), for a non-negative ε. */
  public UpperBound mean(DoubleUnaryOperator error) {
    return weightedMean(error, x -> 0);
  }

  /** A bound on π̃(τ ε), where τ is the Stein kernel of π and ε is non-negative. */
  public UpperBound kernelMean(DoubleUnaryOperator error) {
    return weightedMean(error, original::logSteinKernel);
  }

  /** The supremum of a non-negative ε, found on a grid that reaches far past the mass. */
  public UpperBound supremum(DoubleUnaryOperator error) {
    double width = points[points.length - 1] - points[0];
    LineDiffusion diffusion = original.diffusion();
    double[] near = Quadrature.grid(points[0] - 30 * width, points[0] + 31 * width, 4000);
    double[] far = Quadrature.grid(points[0] - 3000 * width, points[0] + 3001 * width, 4000);
    DoubleUnaryOperator inside =
        x -> x >= diffusion.lower() && x <= diffusion.upper() ? error.applyAsDouble(x) : 0;
    double greatest =
        Math.max(Quadrature.supremum(inside, points), Quadrature.supremum(inside, near));
    double beyond = Quadrature.supremum(inside, far);
    return Double.isFinite(greatest) && beyond <= 1.1 * greatest
        ? UpperBound.estimated(allowance * Math.max(greatest, beyond))
        : UpperBound.absent("the error is unbounded");
  }

  /** In a valley of π the kernel is vast and π̃ may be tiny, so they meet as logarithms. */
  private UpperBound weightedMean(DoubleUnaryOperator error, DoubleUnaryOperator logWeight) {
    double integral =
        Quadrature.upperIntegral(
            x -> {
              double logDensity = approximate.logDensity(x);
              return logDensity == Double.NEGATIVE_INFINITY
                  ? 0
                  : Math.exp(
                      logDensity + logWeight.applyAsDouble(x) + Math.log(error.applyAsDouble(x)));
            },
            points);
    return Double.isFinite(integral)
        ? UpperBound.estimated(allowance * integral)
        : UpperBound.absent("the approximation has mass where the bound's integrand overflows");
  }

  private static double[] union(StationaryLaw first, StationaryLaw second) {
    return DoubleStream.concat(Arrays.stream(first.points()), Arrays.stream(second.points()))
        .sorted()
        .distinct()
        .toArray();
  }
}
