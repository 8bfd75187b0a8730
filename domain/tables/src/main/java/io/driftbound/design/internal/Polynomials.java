package io.driftbound.design.internal;

import io.driftbound.expression.internal.Syntax;
import io.driftbound.failure.InputException;
import io.driftbound.formula.internal.Formula;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.RowPass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * R's {@code poly}: the polynomials in z = (x − centre) / spread that are orthonormal over a
 * column's values. They follow the recurrence p₀ = 1, pₖ₊₁ = (z − aₖ) pₖ − (nₖ / nₖ₋₁) pₖ₋₁, where
 * nₖ = Σ pₖ² and aₖ = Σ z pₖ² / nₖ, so each degree takes one pass.
 *
 * @param shifts the aₖ that are known
 * @param squares the nₖ that are known
 */
record Polynomials(double centre, double spread, double[] shifts, double[] squares)
    implements Serializable {
  /** A polynomial that shrinks by more than this in one degree is zero but for rounding. */
  private static final double VANISHING = 1e-14;

  static Meaning of(Syntax.Call call, Resolver resolver) {
    CallArguments arguments = CallArguments.variadic(call, "degree", "raw", "simple");
    List<Syntax> columns = new ArrayList<>(CallArguments.unnamed(call));
    boolean trailing = columns.size() == 2 && !resolver.frame().varies(columns.get(1));
    Optional<Syntax> given = trailing ? Optional.of(columns.remove(1)) : arguments.get("degree");
    if (!columns.stream().allMatch(resolver.frame()::varies)) {
      throw new InputException(
          "%s has %s, but poly() takes columns and a degree, as in poly(x, 2, raw = TRUE) or poly(x, z, degree = 2)."
              .formatted(Formula.SUBJECT, call.source()));
    }
    int degree = given.map(one -> resolver.constants().count(arguments, "degree", one)).orElse(1);
    List<int[]> powers = powers(call, columns.size(), degree);
    List<Meaning.Curves> each = new ArrayList<>();
    for (Syntax column : columns) {
      if (resolver.constants().flag(arguments, "raw", false)) {
        each.add(x -> Vectors.of(degree + 1, k -> Math.pow(x[0], k)));
      } else {
        Polynomials fitted = fit(call, column, degree, resolver);
        each.add(x -> fitted.orthonormal(x[0]));
      }
    }
    return new Meaning.Basis(
        columns,
        powers.stream()
            .map(
                one ->
                    Arrays.stream(one).mapToObj(Integer::toString).collect(Collectors.joining(".")))
            .toList(),
        x -> products(each, powers, x));
  }

  /** The degrees of each variable in each product, of which the first's change fastest. */
  private static List<int[]> powers(Syntax call, int variables, int degree) {
    List<int[]> powers = List.of(new int[variables]);
    for (int v = 0; v < variables; v++) {
      List<int[]> longer = new ArrayList<>();
      for (int k = 0; k <= degree; k++) {
        for (int[] earlier : powers) {
          if (Arrays.stream(earlier).sum() + k <= degree) {
            longer.add(earlier.clone());
            longer.get(longer.size() - 1)[v] = k;
          }
        }
      }
      if (longer.size() > Formula.MOST_COEFFICIENTS + 1) {
        throw ModelMatrix.tooWide(call);
      }
      powers = longer;
    }
    return List.copyOf(powers.subList(1, powers.size()));
  }

  private static double[] products(List<Meaning.Curves> each, List<int[]> powers, double[] x) {
    double[] products = Vectors.of(powers.size(), j -> 1);
    for (int v = 0; v < x.length; v++) {
      double[] values = each.get(v).at(new double[] {x[v]});
      for (int j = 0; j < products.length; j++) {
        products[j] *= values[powers.get(j)[v]];
      }
    }
    return products;
  }

  private static Polynomials fit(Syntax call, Syntax column, int degree, Resolver resolver) {
    try (Blocks<double[]> values = resolver.values(column)) {
      Moments moments = Resolver.summary(column, values).moments();
      Standardisation.requireModerate(column.source(), moments);
      Polynomials known =
          new Polynomials(moments.mean(), moments.sd(), new double[0], new double[0]);
      for (int k = 0; k <= degree; k++) {
        double[] sums = values.run(new SumPass(known, new double[2])).sums();
        if (k > 0 && !(sums[0] > VANISHING * known.squares[k - 1])) {
          throw new InputException(
              "%s needs more distinct values of '%s' than its degree. Lower the degree to %d."
                  .formatted(call.source(), column.source(), k - 1));
        }
        known =
            new Polynomials(
                known.centre,
                known.spread,
                Vectors.joined(known.shifts, sums[1] / sums[0]),
                Vectors.joined(known.squares, sums[0]));
      }
      return known;
    }
  }

  /** The polynomials whose sums are known, and the next. */
  private double[] monic(double z) {
    double[] p = new double[shifts.length + 1];
    p[0] = 1;
    for (int k = 0; k < shifts.length; k++) {
      p[k + 1] = (z - shifts[k]) * p[k] - (k == 0 ? 0 : squares[k] / squares[k - 1] * p[k - 1]);
    }
    return p;
  }

  /** Each polynomial's value. That of degree 0 is 1, so that it drops out of a product. */
  private double[] orthonormal(double x) {
    double[] p = monic((x - centre) / spread);
    return Vectors.of(squares.length, k -> k == 0 ? 1 : p[k] / Math.sqrt(squares[k]));
  }

  /**
   * R's {@code contr.poly}: for each degree from 0, the orthonormal polynomial's values at so many
   * evenly spaced points. The recurrence loses accuracy as the degree nears their number, so each
   * is made orthogonal to all the earlier ones, twice.
   */
  static double[][] contrasts(int levels) {
    double[][] contrasts = new double[levels][];
    contrasts[0] = Vectors.of(levels, i -> 1 / Math.sqrt(levels));
    for (int k = 1; k < levels; k++) {
      double[] previous = contrasts[k - 1];
      double[] next = Vectors.of(levels, i -> (i - (levels - 1) / 2.0) * previous[i]);
      for (int j = 0; j < 2 * k; j++) {
        Vectors.addScaled(next, -Vectors.dot(next, contrasts[j % k]), contrasts[j % k]);
      }
      contrasts[k] = Vectors.scaled(1 / Vectors.norm(next), next);
    }
    return contrasts;
  }

  /** Sums p² and z p² for the first polynomial p whose sums are not yet known. */
  private record SumPass(Polynomials known, double[] sums) implements RowPass<double[], SumPass> {
    @Override
    public SumPass fresh() {
      return new SumPass(known, new double[2]);
    }

    @Override
    public void add(double[] values) {
      for (double value : values) {
        double z = (value - known.centre) / known.spread;
        double p = known.monic(z)[known.shifts.length];
        sums[0] += p * p;
        sums[1] += z * p * p;
      }
    }

    @Override
    public void merge(SumPass later) {
      Vectors.add(sums, later.sums);
    }
  }
}
