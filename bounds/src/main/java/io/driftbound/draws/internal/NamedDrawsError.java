package io.driftbound.draws.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certificate.Distances;
import io.driftbound.ladder.internal.Draw;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.ladder.internal.Values;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.plugin.internal.Lazy;
import io.driftbound.random.internal.Estimate;
import io.driftbound.reference.internal.LawBounds;
import io.driftbound.reference.internal.Projections;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.reference.internal.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The error of the law behind another program's draws of any posterior's named values.
 *
 * <p>The joint distance is in the unconstrained coordinates, and values cannot in general be mapped
 * back to those. But a value that is itself a coordinate bounds it from below, and if every
 * coordinate is among the values, the draws can be placed in the frame.
 */
public final class NamedDrawsError implements ApproximationError {
  /** The chance of a false alarm that the values which are coordinates share. */
  private static final double RISK = 0.005;

  /** The draws at which a value must equal a coordinate for it to count as that coordinate. */
  private static final int WITNESSES = 20;

  private final Reference reference;
  private final PosteriorDraws posterior;
  private final List<Integer> values;
  private final double[][] columns;
  private final DrawSeries series;
  private final Map<Integer, Integer> coordinateColumns;
  private final Optional<DrawSeries> inFrame;
  private final Optional<GaussianDraws> gaussian;
  private final Supplier<LawBounds> fitted;

  /**
   * Compares the draws with a posterior that has been sampled.
   *
   * @param values for each of the draws' columns, its place among the posterior's names
   * @param series the same draws, as {@link DrawSeries#ofValues} gives them
   */
  public NamedDrawsError(
      Reference reference,
      List<Integer> values,
      double[][] draws,
      DrawSeries series,
      boolean declaredGaussian) {
    int d = reference.dimension();
    this.reference = reference;
    this.posterior = reference.draws().orElseThrow();
    this.values = values;
    this.series = series;
    this.columns = Images.transposed(draws);
    this.coordinateColumns = reference.hasGroups() ? Map.of() : coordinateColumns();
    this.inFrame =
        coordinateColumns.size() < d
            ? Optional.empty()
            : Optional.of(
                DrawSeries.of(
                    Arrays.stream(draws)
                        .map(draw -> Vectors.of(d, j -> draw[coordinateColumns.getOrDefault(j, 0)]))
                        .toArray(double[][]::new),
                    reference.toOriginal()));
    this.gaussian =
        inFrame
            .filter(found -> reference.hasDenseUnits())
            .map(
                found ->
                    GaussianDraws.of(
                        found,
                        found.normal(found.size(), reference.algebra()),
                        IntStream.range(0, d).mapToObj(reference.toOriginal()::direction).toList(),
                        declaredGaussian));
    this.fitted = Lazy.of(() -> reference.boundsOn(gaussian.orElseThrow().fit().partner()));
  }

  /** For each coordinate that is among the values, its column. */
  private Map<Integer, Integer> coordinateColumns() {
    List<Draw> some = posterior.sample().draws().subList(0, WITNESSES);
    Map<Integer, Integer> found = new TreeMap<>();
    for (int j = 0; j < reference.dimension(); j++) {
      double[] coordinate =
          reference.toOriginal().coordinate(j, some.stream().map(Draw::z).toList());
      double rounding = 1e-9 * (Math.abs(coordinate[0]) + reference.toOriginal().scale(j));
      for (int c = 0; c < values.size() && !found.containsKey(j); c++) {
        int value = values.get(c);
        if (IntStream.range(0, WITNESSES)
            .allMatch(s -> Math.abs(some.get(s).values()[value] - coordinate[s]) <= rounding)) {
          found.put(j, c);
        }
      }
    }
    return found;
  }

  @Override
  public Distances in(View view) {
    if (coordinateColumns.isEmpty()) {
      return Distances.unknown(
          "no value in the draws is one of the model's unconstrained coordinates");
    }
    Distances upper =
        gaussian
            .filter(found -> found.objection().isEmpty())
            .map(
                found ->
                    Triangle.sum(
                        view.allowingForUnits(found.fitError(view.axes())), fitted.get().in(view)))
            .orElse(Distances.unknown("draws alone cannot give one"));
    double joint =
        inFrame
            .map(
                found ->
                    new Projections(reference)
                        .atLeast(
                            view.axes(),
                            row -> found.marginal(found.values(z -> Vectors.dot(row, z)))))
            .orElse(0.0);
    return Triangle.withLower(
        upper,
        Math.max(joint / (1 + view.slack()), worstCoordinate(view.equals(reference.whitened()))));
  }

  /**
   * One coordinate is a 1-Lipschitz function of them all, and so is it in its sds of the whitened
   * ones.
   */
  private double worstCoordinate(boolean inSds) {
    double worst = 0;
    for (int column : coordinateColumns.values()) {
      double[] exact = Values.of(posterior.sample(), values.get(column)).orElseThrow();
      MarginalGap gap =
          series
              .marginal(columns[column])
              .gapFrom(Marginal.weighted(posterior.sample(), exact))
              .orElseThrow();
      Estimate sd = reference.means().sd(exact, reference.means().mean(exact).value());
      worst =
          Math.max(
              worst,
              (inSds ? gap.inUnitsOf(sd.value(), sd.error()) : gap)
                  .atLeast(RISK / coordinateColumns.size()));
    }
    return inSds && !reference.hasDenseUnits() ? 0 : worst;
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return gaussian.map(found -> found.fit().along(direction));
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    int column = values.indexOf(value);
    return column < 0 ? Optional.empty() : Optional.of(series.marginal(columns[column]));
  }

  @Override
  public Optional<DrawChecks> drawChecks() {
    List<DrawChecks.Marginal> checks = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      double[] own = columns[c];
      Values.of(posterior.sample(), values.get(c))
          .ifPresent(exact -> checks.add(check(own, exact)));
    }
    return Optional.of(
        new DrawChecks(
            series.size(), series.effectiveSize(), series.areTooFew(), checks, Optional.empty()));
  }

  private DrawChecks.Marginal check(double[] own, double[] exact) {
    if (Values.isConstant(exact)) {
      DrawChecks.Figure none = new DrawChecks.Figure(0, 0);
      return new DrawChecks.Marginal(series.size(), none, none, none);
    }
    Estimate mean = reference.means().mean(exact);
    double sd = reference.means().sd(exact, mean.value()).value();
    UnaryOperator<double[]> inSds =
        raw -> Vectors.of(raw.length, s -> (raw[s] - mean.value()) / sd);
    return MarginalCheck.of(
            inSds.apply(own),
            series.effectiveSize(own),
            posterior,
            inSds.apply(exact),
            new Coefficient.Moments(0, 1, mean.error() / sd))
        .figures();
  }

  @Override
  public List<ErrorSource> sources() {
    return List.of();
  }

  @Override
  public List<String> notes() {
    return reference.hasGroups()
        ? List.of()
        : List.of(
            gaussian
                .map(GaussianDraws::note)
                .orElse(
                    "The joint distance is in the model's unconstrained coordinates, to which draws"
                        + " of its named values cannot be mapped back. So it has no upper bound,"
                        + " and only values that are themselves coordinates give a lower one."));
  }

  @Override
  public List<String> warnings() {
    return series.warnings();
  }
}
