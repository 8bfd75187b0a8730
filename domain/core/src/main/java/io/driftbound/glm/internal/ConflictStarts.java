package io.driftbound.glm.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.CoefficientPriors;
import io.driftbound.prior.internal.PriorConflicts;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.target.internal.Curvature;
import io.driftbound.target.internal.DampedNewton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Starts for the search for a regression's modes: the likelihood's own maximum, and the points at
 * which priors that are not normal hold some coefficients against it.
 *
 * @param points in the coordinates of the {@link RegressionDensity}
 * @param unsettled the coefficients that have more modes between them than there are starts
 */
public record ConflictStarts(List<double[]> points, List<String> unsettled) {
  private static final int MOST_MODES = 64;

  /** The share of its own curvature that keeps a direction finite where the data do not. */
  private static final double RIDGE = 1e-10;

  /** The squared distance in sds at which a maximum is near enough for a start. */
  private static final double NEAR = 1e-2;

  /** Finds them, at a few passes over the rows unless the model is Gaussian. */
  public static ConflictStarts of(RegressionDensity density, LinearAlgebra algebra) {
    CoefficientPriors priors = density.priors();
    List<double[]> points = new ArrayList<>();
    BitSet unsettled = new BitSet();
    if (!priors.areGaussian()) {
      AffineMap functionals = priors.functionals();
      Matrix inverse = Inverse.of(functionals.axes());
      AffineMap toCoordinates =
          new AffineMap(Vectors.scaled(-1, inverse.times(functionals.origin())), inverse);
      for (double scale : scales(density, toCoordinates, algebra)) {
        peak(priors, x -> density.likelihood(toCoordinates, x, scale), algebra)
            .map(
                peak ->
                    new PriorConflicts(
                        priors.laws(),
                        peak.origin(),
                        peak.axes().times(peak.axes().transpose()),
                        density.witnesses(),
                        algebra))
            .ifPresent(
                conflicts -> {
                  conflicts
                      .best(MOST_MODES)
                      .forEach(one -> points.add(density.at(toCoordinates.apply(one.values()))));
                  unsettled.or(conflicts.unsettledBy(MOST_MODES));
                });
      }
    }
    return new ConflictStarts(points, unsettled.stream().mapToObj(density.names()::get).toList());
  }

  /**
   * The scales at which to weigh the data against any normal priors: the one that the data alone
   * ask for, and that at the priors' centres if it is much larger.
   */
  private static double[] scales(
      RegressionDensity density, AffineMap toCoordinates, LinearAlgebra algebra) {
    double guess = density.fit().scale();
    if (density.fit().squares().isEmpty()) {
      return new double[] {guess};
    }
    CoefficientPriors priors = density.priors();
    int d = priors.laws().size();
    CoefficientPriors none =
        new CoefficientPriors(Collections.nCopies(d, new PriorLaw.Flat()), priors.functionals());
    double least =
        peak(none, x -> density.likelihood(toCoordinates, x, guess), algebra)
            .map(peak -> density.scaleAt(toCoordinates.apply(peak.origin())))
            .orElse(guess);
    double most = density.scaleAt(Arrays.copyOf(density.start().orElseThrow(), d));
    return most > 2 * least && priors.laws().stream().anyMatch(PriorLaw.Normal.class::isInstance)
        ? new double[] {least, most}
        : new double[] {least};
  }

  /** The Laplace approximation of a likelihood times those of the priors that are normal. */
  private static Optional<AffineMap> peak(
      CoefficientPriors priors, Function<double[], Curvature> likelihood, LinearAlgebra algebra) {
    double[] start = priors.functionals().origin();
    int d = start.length;
    Matrix first = likelihood.apply(start).precision();
    List<PriorLaw> laws =
        IntStream.range(0, d)
            .mapToObj(
                j ->
                    priors.laws().get(j) instanceof PriorLaw.Normal || !(first.get(j, j) > 0)
                        ? priors.laws().get(j).likeness().orElse(new PriorLaw.Normal(start[j], 1))
                        : (PriorLaw)
                            new PriorLaw.Normal(start[j], 1 / Math.sqrt(RIDGE * first.get(j, j))))
            .toList();
    CoefficientPriors kept = new CoefficientPriors(laws, AffineMap.identity(d));
    Matrix precision = kept.precision(start);
    return new DampedNewton(algebra)
        .maximise(
            x -> {
              Curvature data = likelihood.apply(x);
              return new Curvature(
                  data.value() + kept.logDensity(x),
                  Vectors.plus(data.gradient(), kept.gradient(x)),
                  data.precision().plus(precision));
            },
            start,
            iterate -> iterate.decrement() < NEAR)
        .last()
        .map(
            last ->
                new AffineMap(
                    Vectors.plus(last.laplace().origin(), last.step()), last.laplace().axes()));
  }
}
