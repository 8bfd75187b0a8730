package io.driftbound.draws.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.certificate.Distances;
import io.driftbound.exact.internal.SampledPosterior;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.marginal.internal.MarginalGap;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.Draw;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The error of the law behind another program's draws of a posterior's values.
 *
 * <p>A finite sample is far from the posterior in W1 even when it is perfect, so every lower bound
 * has that noise deducted. The joint distance is in the unconstrained coordinates, to which values
 * cannot in general be mapped back. But a value that is itself a coordinate bounds it from below,
 * and if every coordinate is among the values, they are {@link FramedDraws}.
 */
public final class DrawsError implements ApproximationError {
  /** The draws at which a value must equal a coordinate for it to count as that coordinate. */
  private static final int WITNESSES = 20;

  private final Reference reference;
  private final DrawSeries series;

  /** By its place among the posterior's values, the draws of each that the file has. */
  private final Map<Integer, double[]> columns = new TreeMap<>();

  /** For each coordinate that is among those values, its place. */
  private final Map<Integer, Integer> coordinates = new TreeMap<>();

  private final Optional<FramedDraws> framed;

  /**
   * Compares the draws with a posterior that has been sampled.
   *
   * @param values for each of the draws' columns, its place among the posterior's values
   * @param series the same draws, as {@link DrawSeries#ofValues} gives them
   * @param declaredGaussian whether the draws' law is said to be Gaussian
   */
  public DrawsError(
      Reference reference,
      List<Integer> values,
      double[][] draws,
      DrawSeries series,
      boolean declaredGaussian) {
    this.reference = reference;
    this.series = series;
    double[][] byColumn = Images.transposed(draws);
    IntStream.range(0, values.size()).forEach(c -> columns.put(values.get(c), byColumn[c]));
    reference.posterior().frame().joint().ifPresent(this::findCoordinates);
    this.framed =
        Optional.of(coordinates.values())
            .filter(found -> found.size() == reference.dimension())
            .map(
                found ->
                    Images.transposed(found.stream().map(columns::get).toArray(double[][]::new)))
            .map(points -> DrawSeries.of(points, reference.toOriginal()))
            .map(found -> series.isResampled() ? found.resampled() : found)
            .map(found -> new FramedDraws(reference, found, declaredGaussian));
  }

  private void findCoordinates(AffineMap joint) {
    List<Draw> some = reference.exact().sample().draws().subList(0, WITNESSES);
    double[][] points = some.stream().map(Draw::z).toArray(double[][]::new);
    double[][] values =
        reference
            .posterior()
            .valuesAt(points, some.stream().map(Draw::outputs).toArray(double[][]::new));
    for (int j = 0; j < reference.dimension(); j++) {
      int coordinate = j;
      double[] places = joint.coordinate(j, List.of(points));
      double rounding = 1e-13 * Math.abs(places[0]) + 1e-9 * joint.scale(j);
      columns.keySet().stream()
          .filter(
              value ->
                  IntStream.range(0, WITNESSES)
                      .allMatch(s -> Math.abs(values[s][value] - places[s]) <= rounding))
          .findFirst()
          .ifPresent(value -> coordinates.put(coordinate, value));
    }
  }

  @Override
  public Distances in(View view) {
    if (coordinates.isEmpty()) {
      return Distances.unknown(
          "no value in the draws is one of the model's unconstrained coordinates");
    }
    View test = view.among(framed.isPresent() ? 2 : 1);
    return Triangle.withLower(
        framed
            .map(found -> found.atMost(view))
            .orElse(Distances.unknown("draws alone cannot give one")),
        Math.max(
            framed.map(found -> found.atLeast(test)).orElse(0.0),
            worstCoordinate(test.risk(), view.equals(reference.whitened()))));
  }

  /**
   * One coordinate is a 1-Lipschitz function of them all. In its units it is one of the whitened
   * ones too, if those are uncorrelated.
   */
  private double worstCoordinate(Risk risk, boolean whitened) {
    if (whitened && reference.units().gaussian().isEmpty()) {
      return 0;
    }
    SampledPosterior exact = reference.exact();
    double worst = 0;
    for (int value : coordinates.values()) {
      MarginalGap gap =
          marginal(value).orElseThrow().gapFrom(exact.marginal(value).orElseThrow()).orElseThrow();
      Estimate unit =
          whitened
              ? reference
                  .units()
                  .of(exact.posterior().values().get(value), () -> exact.moments(value).sd())
              : Estimate.exact(1);
      worst =
          Math.max(
              worst,
              gap.inUnitsOf(unit.value(), unit.error()).atLeast(risk.among(coordinates.size())));
    }
    return worst;
  }

  /** Whether the draws have a value, by its place among the posterior's. */
  boolean holds(int value) {
    return columns.containsKey(value);
  }

  @Override
  public boolean hasImages() {
    return false;
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.ofNullable(columns.get(value)).map(series::marginal);
  }

  @Override
  public Optional<DrawChecks> drawChecks() {
    return Optional.of(
        new DrawChecks(
            series.size(),
            series.effectiveSize(),
            series.areTooFew(),
            columns.entrySet().stream()
                .flatMap(
                    column ->
                        MarginalCheck.of(reference, column.getKey(), series, column.getValue())
                            .stream())
                .toList(),
            framed.flatMap(FramedDraws::steinDiscrepancy)));
  }

  @Override
  public List<ErrorSource> sources() {
    return framed.map(FramedDraws::sources).orElse(List.of());
  }

  @Override
  public List<String> notes() {
    return framed
        .map(FramedDraws::notes)
        .orElseGet(
            () ->
                reference.posterior().frame().joint().stream()
                    .map(
                        joint ->
                            "The joint distance is in the model's unconstrained coordinates, and"
                                + " the draws are of its named values. So it has no upper bound,"
                                + " and only values that are themselves coordinates give a lower"
                                + " one.")
                    .toList());
  }

  @Override
  public List<String> warnings() {
    return series.warnings();
  }
}
