package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.internal.Words;
import io.driftbound.formula.internal.Formula;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Blocks;
import java.util.Arrays;

/** R's {@code bs} and {@code ns}: bases of B-splines, and of natural cubic splines. */
final class Splines {
  private static final int CUBIC = 3;

  private Splines() {}

  static Meaning of(Syntax.Call call, Resolver resolver) {
    boolean natural = call.calls("ns");
    CallArguments arguments =
        natural
            ? CallArguments.of(call, "df", "knots", "intercept", "Boundary.knots")
            : CallArguments.of(call, "df", "knots", "degree", "intercept", "Boundary.knots");
    Constants constants = resolver.constants();
    int degree =
        arguments.get("degree").map(one -> constants.count(arguments, "degree", one)).orElse(CUBIC);
    int skipped = constants.flag(arguments, "intercept", false) ? 0 : 1;
    int fewest = degree + 1 - skipped - (natural ? 2 : 0);
    int df = arguments.get("df").map(one -> constants.count(arguments, "df", one)).orElse(fewest);
    if (df < fewest && arguments.get("knots").isEmpty()) {
      throw arguments.fault("its df must be at least " + fewest);
    }
    BSplines splines = splines(arguments, resolver, degree, df - fewest);
    int count = splines.size() - skipped - (natural ? 2 : 0);
    if (count > Formula.MOST_COEFFICIENTS) {
      throw ModelMatrix.tooWide(call);
    }
    return Meaning.Basis.numbered(
        arguments.first(),
        count,
        natural ? Natural.of(splines, skipped) : x -> from(skipped, splines.at(x[0], 0)));
  }

  /** The B-splines on the knots given, or else on so many evenly spaced quantiles. */
  private static BSplines splines(
      CallArguments arguments, Resolver resolver, int degree, int quantiles) {
    Constants constants = resolver.constants();
    try (Blocks<double[]> values = resolver.values(arguments.first())) {
      SummaryPass range = Resolver.summary(arguments.first(), values);
      double[] ends =
          arguments
              .get("Boundary.knots")
              .map(constants::numbers)
              .orElseGet(() -> new double[] {range.least(), range.greatest()});
      Arrays.sort(ends);
      if (ends.length != 2 || !(ends[0] < ends[1] && Double.isFinite(ends[1] - ends[0]))) {
        throw arguments.fault(
            "it needs a column that varies, between two different boundary knots");
      }
      double[] knots =
          arguments
              .get("knots")
              .map(constants::numbers)
              .orElseGet(() -> quantiles(arguments, values, ends, quantiles));
      Arrays.sort(knots);
      if (!Arrays.stream(knots).allMatch(knot -> knot > ends[0] && knot < ends[1])) {
        throw arguments.fault(
            "its knots %s do not all lie strictly between %s and %s. Lower its df, or give knots that do"
                .formatted(
                    Words.list(Arrays.stream(knots).mapToObj(Words::number).toList()),
                    Words.number(ends[0]),
                    Words.number(ends[1])));
      }
      return BSplines.of(ends[0], knots, ends[1], degree);
    }
  }

  private static double[] quantiles(
      CallArguments arguments, Blocks<double[]> values, double[] ends, int count) {
    if (count == 0) {
      return new double[0];
    }
    try (Blocks<double[]> inside =
        values.map(all -> Arrays.stream(all).filter(x -> x >= ends[0] && x <= ends[1]).toArray())) {
      if (CountPass.count(inside, x -> true) == 0) {
        throw arguments.fault("no value lies between its boundary knots");
      }
      return QuantilePass.quantiles(
          inside, Arrays.copyOfRange(Constants.evenly(0, 1, count + 2), 1, count + 1));
    }
  }

  private static double[] from(int first, double[] values) {
    return Arrays.copyOfRange(values, first, values.length);
  }

  /**
   * The combinations of cubic B-splines that have no curvature at the boundary, and are straight
   * beyond it. Two Householder reflections turn the two constraints onto the first two axes, and
   * the other axes are the basis. Their signs are LINPACK's, so the basis is R's.
   *
   * @param skipped 1 if the first B-spline is left out for the intercept, and otherwise 0
   */
  private record Natural(BSplines splines, int skipped, double[] first, double[] second)
      implements Meaning.Curves {
    static Natural of(BSplines splines, int skipped) {
      double[] first = mirror(from(skipped, splines.at(splines.low(), 2)));
      double[] other = reflected(first, from(skipped, splines.at(splines.high(), 2)));
      return new Natural(splines, skipped, first, mirror(from(1, other)));
    }

    /** The unit normal of the mirror that turns a vector onto the first axis. */
    private static double[] mirror(double[] vector) {
      double[] normal = vector.clone();
      normal[0] += (vector[0] < 0 ? -1 : 1) * Vectors.norm(vector);
      return Vectors.scaled(1 / Vectors.norm(normal), normal);
    }

    private static double[] reflected(double[] normal, double[] vector) {
      return Vectors.plus(vector, -2 * Vectors.dot(normal, vector), normal);
    }

    @Override
    public double[] at(double[] arguments) {
      double x = arguments[0];
      double inside = Math.max(splines.low(), Math.min(splines.high(), x));
      double[] values = splines.at(inside, 0);
      if (inside != x) {
        Vectors.addScaled(values, x - inside, splines.at(inside, 1));
      }
      return from(1, reflected(second, from(1, reflected(first, from(skipped, values)))));
    }
  }
}
