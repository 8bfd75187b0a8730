package io.driftbound.draws.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.Marginal;
import io.driftbound.posterior.internal.Yardstick;
import io.driftbound.random.internal.Estimate;
import io.driftbound.reference.internal.GaussianPair;
import io.driftbound.reference.internal.LawBounds;
import io.driftbound.reference.internal.NoisyMean;
import io.driftbound.reference.internal.NormalLaw;
import io.driftbound.reference.internal.Projections;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampledLaw;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.stein.KernelDiscrepancy;
import io.driftbound.units.internal.View;
import io.driftbound.weights.internal.WeightedSample;
import io.driftbound.weights.internal.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws that hold every coordinate, and so can be placed in the frame and judged jointly.
 *
 * <p>The lower end is the best of three tests: on the mean, on a {@link Witness}, and on the {@link
 * Projections}. An upper end needs the law to be Gaussian, or to have only one coordinate.
 */
final class FramedDraws {
  /** The most draws in the Stein discrepancy, whose work grows as their square. */
  private static final int STEIN_DRAWS = 2000;

  private static final Distances NO_COVARIANCE = Distances.unknown("draws alone cannot give one");

  private final Reference reference;
  private final DrawSeries series;
  private final Optional<Fitted> fitted;

  /**
   * The Gaussian with the draws' moments, beside that of the units.
   *
   * @param last the bounds between the units' Gaussian and the posterior
   */
  private record Fitted(GaussianDraws own, NormalLaw units, GaussianPair pair, LawBounds last) {}

  FramedDraws(Reference reference, DrawSeries series, boolean declaredGaussian) {
    this.reference = reference;
    this.series = series;
    this.fitted = reference.units().partner().map(partner -> fit(partner, declaredGaussian));
  }

  private Fitted fit(GaussianPartner partner, boolean declared) {
    LinearAlgebra algebra = reference.algebra();
    NormalLaw fit = series.normal(series.size(), algebra);
    List<double[]> directions =
        IntStream.range(0, reference.dimension())
            .mapToObj(reference.toOriginal()::direction)
            .toList();
    return new Fitted(
        GaussianDraws.of(series, fit, directions, declared, leg(reference.whitened()).risk()),
        NormalLaw.of(partner, algebra),
        GaussianPair.of(fit.partner(), reference.units().gaussian().orElseThrow(), algebra),
        reference.theorems().about(partner));
  }

  /** The fit's noise and the posterior's own bracket share an upper end's risk. */
  private static View leg(View view) {
    return view.among(2);
  }

  /** The upper bounds, by way of the two Gaussians. */
  Distances atMost(View view) {
    Distances gaussian =
        fitted
            .map(fit -> legs(fit, view).stream().reduce(Triangle::sum).orElseThrow())
            .orElse(NO_COVARIANCE);
    return reference.dimension() > 1
        ? gaussian
        : Triangle.estimated(onTheLine(view), gaussian.w2().estimated());
  }

  private List<Distances> legs(Fitted fit, View view) {
    Distances noise = view.allowingForUnits(fit.own().fitError(view.axes(), leg(view).risk()));
    return fit.own().objection().isPresent()
        ? List.of(noise)
        : List.of(view.allowingForUnits(fit.pair().atMost(view)), noise, fit.last().in(leg(view)));
  }

  /**
   * With one coordinate W1 is the area between the distribution functions, if no far tail matters.
   */
  private UpperBound onTheLine(View view) {
    WeightedSample sample = reference.exact().sample();
    Marginal own = series.marginal(series.values(z -> z[0]));
    Marginal exact = Marginal.weighted(sample, Images.transposed(sample.points())[0]);
    if (reference.exact().objection().isPresent()
        || own.hasHeavyTail()
        || reference.exact().hasHeavyTail(exact)) {
      return NO_COVARIANCE.w1().estimated();
    }
    double area =
        own.gapFrom(exact)
            .orElseThrow()
            .missing(sample.allowance().displaced())
            .atMost(view.risk());
    UpperBound bound = UpperBound.of(area * view.axes().frobeniusNorm(), sample.basis());
    return view.allowingForUnits(Triangle.estimated(bound, bound)).w1().estimated();
  }

  /** A lower bound on W1. */
  double atLeast(View view) {
    View test = view.among(fitted.isPresent() ? 3 : 1);
    double lower =
        Math.max(
            new Projections(reference.exact(), reference.units())
                .atLeast(test, row -> series.marginal(series.values(z -> Vectors.dot(row, z)))),
            fitted.map(fit -> Math.max(meansApart(fit, test), witnessed(fit, test))).orElse(0.0));
    return view.allowingForUnits(Triangle.withLower(NO_COVARIANCE, lower))
        .w1()
        .lower()
        .orElseThrow();
  }

  /**
   * Draws that have not yet spread out understate their noise, so it is at least a perfect
   * sample's.
   */
  private double meansApart(Fitted fitted, View view) {
    Matrix axes = view.axes();
    NormalLaw fit = fitted.own().fit();
    double size = series.effectiveSize();
    double variance =
        Math.max(fit.covariance(axes).trace(), fitted.units().covariance(axes).trace());
    double sd = Math.max(fit.greatestSd(axes), fitted.units().greatestSd(axes));
    return new NoisyMean(
            fit.mean(axes).value(),
            variance / size,
            sd / Math.sqrt(size),
            DrawSeries.degreesOfFreedom(size))
        .distanceAtLeast(SampledLaw.of(reference.exact().sample()).mean(axes), view.risk());
  }

  /**
   * The first third of the draws chooses the function, and the rest test it. Where the units come
   * from the posterior's sample, that is divided too, or the function would find its noise.
   */
  private double witnessed(Fitted fitted, View view) {
    WeightedSample whole = reference.exact().sample();
    boolean divided = reference.posterior().yardstick() == Yardstick.POSTERIOR && whole.isPlain();
    WeightedSample sample = divided ? whole.part(1.0 / 3, 1) : whole;
    int chosen = series.size() / 3;
    Witness witness =
        new Witness(
            series.normal(chosen, reference.algebra()),
            divided
                ? normal(whole.part(0, 1.0 / 3))
                : fitted
                    .units()
                    .at(SampledLaw.of(whole).mean(Matrix.identity(reference.dimension())).value()),
            view.axes(),
            reference.algebra());
    double[] values = Arrays.copyOfRange(series.values(witness::at), chosen, series.size());
    double size =
        Math.max(
            1,
            Math.min(
                series.effectiveSize(values),
                series.effectiveSize() * values.length / series.size()));
    Estimate own = Estimate.of(values, size);
    double[] exactValues = Arrays.stream(sample.points()).mapToDouble(witness::at).toArray();
    Estimate exact = sample.mean(exactValues);
    double variance =
        sample
            .mean(Vectors.of(exactValues.length, s -> Math.pow(exactValues[s] - exact.value(), 2)))
            .value();
    double error = Math.max(own.error(), Math.sqrt(Math.max(0, variance) / size));
    return new Estimate(own.value(), error, own.skewness(), DrawSeries.degreesOfFreedom(size))
        .excessOver(exact, view.risk());
  }

  private NormalLaw normal(WeightedSample sample) {
    double[][] points = sample.points();
    return NormalLaw.of(
        Vectors.mean(points, sample.weights()),
        Weights.covariance(points, points, sample.weights()).symmetrised(),
        reference.algebra());
  }

  /**
   * The kernel Stein discrepancy of evenly spaced draws, which can tell laws apart if the posterior
   * is log-concave. Its noise is the root mean square of a perfect sample's, ((E ‖∇log π‖² +
   * d)/n)^½.
   */
  Optional<DrawChecks.Figure> steinDiscrepancy() {
    if (!reference.exact().isLogConcave()) {
      return Optional.empty();
    }
    int count = Math.min(STEIN_DRAWS, series.size());
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> series.points()[(int) ((long) i * series.size() / count)]);
    double squares =
        reference.exact().sample().mean(draw -> Math.pow(Vectors.norm(draw.gradient()), 2)).value();
    return Optional.of(
        new DrawChecks.Figure(
            KernelDiscrepancy.STANDARD.of(reference.posterior().frame().density(), points),
            Math.sqrt(
                (squares + reference.dimension()) / Math.min(count, series.effectiveSize()))));
  }

  /** The parts of the whitened upper bound, if it goes by way of Gaussians. */
  List<ErrorSource> sources() {
    List<String> names = List.of("fitted_gaussian", "noise_of_the_fit", "posterior_non_normality");
    List<Distances> legs =
        fitted
            .filter(fit -> reference.dimension() > 1)
            .map(fit -> legs(fit, reference.whitened()))
            .orElse(List.of());
    UpperBound unproved = NO_COVARIANCE.w1().proved();
    return IntStream.range(0, legs.size() == names.size() ? names.size() : 0)
        .mapToObj(i -> new ErrorSource(names.get(i), legs.get(i).w1().estimated(), unproved))
        .toList();
  }

  /** What the joint upper bound rests on, or why there is none. */
  List<String> notes() {
    return reference.dimension() == 1
        ? List.of()
        : List.of(
            fitted
                .map(fit -> fit.own().note())
                .orElse("There is no joint upper bound: the coordinates are too many."));
  }
}
