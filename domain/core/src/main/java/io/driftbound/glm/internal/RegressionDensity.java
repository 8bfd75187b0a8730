package io.driftbound.glm.internal;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Inverse;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.CoefficientPriors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.prior.internal.Priors;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.internal.Curvature;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * The posterior of a regression with an unknown scale, or priors that are not normal. Its
 * coordinates are those of a {@link WorkingFit}, and then the log of any unknown scale, about its
 * guess and in about its sds.
 */
public final class RegressionDensity implements NamedDensity {
  /** A sum of squares under this share of the working fit's is lost in rounding. */
  private static final double ROUNDING = 1e-15;

  private final Glm rows;
  private final WorkingFit fit;
  private final CoefficientPriors priors;
  private final Optional<Scale> scale;
  private final AffineMap toCoefficients;
  private final List<String> names;
  private final double witnesses;

  private record Scale(
      UnknownScale family, DoubleFunction<UnknownScale.Part> normaliser, PriorLaw prior) {}

  /**
   * Joins a regression's rows to its real priors.
   *
   * @param toOriginal from the regression's coordinates to the coefficients with these names
   */
  public RegressionDensity(
      Glm glm, WorkingFit fit, Priors priors, AffineMap toOriginal, List<String> names) {
    this.rows = glm.withoutPrior();
    this.fit = fit;
    this.witnesses = priors.scaleWitnesses(fit.count());
    this.priors = priors.coefficients().through(fit.chart());
    this.scale =
        glm.family() instanceof UnknownScale family
            ? Optional.of(
                new Scale(family, family.normaliser(glm.rows()), priors.scale().orElseThrow()))
            : Optional.empty();
    this.toCoefficients = toOriginal.after(fit.chart());
    this.names =
        Stream.concat(names.stream(), scale.map(found -> found.family().scaleName()).stream())
            .toList();
  }

  @Override
  public int dimension() {
    return names.size();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public boolean constrains() {
    return true;
  }

  /** The coefficients' priors in these coordinates. */
  CoefficientPriors priors() {
    return priors;
  }

  WorkingFit fit() {
    return fit;
  }

  PriorLaw scalePrior() {
    return scale.orElseThrow().prior();
  }

  /** From the coefficients' coordinates to the coefficients as written. */
  AffineMap toCoefficients() {
    return toCoefficients;
  }

  /** How many observations fix the scale. */
  double witnesses() {
    return witnesses;
  }

  /** The log-likelihood to second order in x, where the coefficients' coordinates are map(x). */
  Curvature likelihood(AffineMap map, double[] x, double atScale) {
    double[] z = map.apply(x);
    if (fit.squares().isEmpty()) {
      Glm known = scale.map(found -> rows.with(found.family().at(atScale))).orElse(rows);
      return pulled(known.curvature(fit.chart().apply(z)), fit.chart().axes().times(map.axes()), 1);
    }
    Curvature squares = fit.squares().get();
    return pulled(
        new Curvature(
            -sumOfSquares(z) / 2,
            Vectors.minus(squares.gradient(), squares.precision().times(z)),
            squares.precision()),
        map.axes(),
        1 / (atScale * atScale));
  }

  private static Curvature pulled(Curvature curvature, Matrix axes, double factor) {
    return new Curvature(
        factor * curvature.value(),
        Vectors.scaled(factor, axes.transposeTimes(curvature.gradient())),
        axes.transpose().times(curvature.precision()).times(axes).times(factor));
  }

  private double sumOfSquares(double[] z) {
    Curvature squares = fit.squares().orElseThrow();
    double[] slopes = Vectors.plus(squares.gradient(), -0.5, squares.precision().times(z));
    return Math.max(-ROUNDING * squares.value(), -2 * (squares.value() + Vectors.dot(z, slopes)));
  }

  /** The scale that suits these coordinates of the coefficients, or the guess at it. */
  double scaleAt(double[] z) {
    return fit.squares().isPresent() && fit.count() >= z.length + 1
        ? Math.sqrt(sumOfSquares(z) / (fit.count() - z.length))
        : fit.scale();
  }

  /** The point with these coordinates of the coefficients, and a scale that suits them. */
  double[] at(double[] z) {
    return scale.isPresent() ? at(z, Math.log(scaleAt(z))) : z;
  }

  /** The same with a given logarithm of the scale. */
  double[] at(double[] z, double logScale) {
    return Vectors.joined(z, (logScale - Math.log(fit.scale())) / unit());
  }

  /** From these coordinates to the coefficients and the log of any unknown scale. */
  public AffineMap toOriginal() {
    return withScale(toCoefficients);
  }

  /** A map of the coefficients' coordinates, followed by the log of any unknown scale. */
  AffineMap withScale(AffineMap map) {
    int d = rows.dimension();
    return new AffineMap(
        Vectors.of(dimension(), j -> j < d ? map.origin()[j] : Math.log(fit.scale())),
        Matrix.of(
            dimension(),
            dimension(),
            (i, j) -> i < d && j < d ? map.axes().get(i, j) : i == j ? unit() : 0));
  }

  /** Where the priors are highest. If they conflict with the data, a second mode may lie there. */
  @Override
  public Optional<double[]> start() {
    double[] here = priors.functionals().origin();
    double[] gaps =
        Vectors.of(
            here.length,
            j -> priors.laws().get(j).likeness().map(law -> law.mean() - here[j]).orElse(0.0));
    double[] z = Inverse.of(priors.functionals().axes()).times(gaps);
    double logGrowth =
        fit.squares().isPresent() ? Math.log1p(Vectors.dot(z, z) / fit.count()) / 2 : 0;
    return Optional.of(scale.isPresent() ? Vectors.joined(z, logGrowth / unit()) : z);
  }

  @Override
  public double[][] constrain(double[][] points) {
    return Arrays.stream(points)
        .map(
            point -> {
              double[] coefficients = toCoefficients.apply(Arrays.copyOf(point, rows.dimension()));
              return scale.isPresent()
                  ? Vectors.joined(coefficients, Math.exp(logScale(point)))
                  : coefficients;
            })
        .toArray(double[][]::new);
  }

  @Override
  public Evaluation evaluate(double[][] points) {
    int d = rows.dimension();
    double[][] z =
        Arrays.stream(points).map(point -> Arrays.copyOf(point, d)).toArray(double[][]::new);
    double[] logScales =
        Vectors.of(points.length, s -> scale.isPresent() ? logScale(points[s]) : 0);
    Evaluation sums =
        fit.squares()
            .map(squares -> bySquares(squares, z, logScales))
            .orElseGet(() -> byRows(z, logScales));
    for (int s = 0; s < points.length; s++) {
      double[] gradient = sums.gradients()[s];
      sums.logDensities()[s] += priors.logDensity(z[s]);
      Vectors.add(gradient, Arrays.copyOf(priors.gradient(z[s]), gradient.length));
      if (scale.isPresent()) {
        UnknownScale.Part normaliser = scale.get().normaliser().apply(logScales[s]);
        PriorLaw prior = scale.get().prior();
        sums.logDensities()[s] += normaliser.value() + prior.logDensityOfLog(logScales[s]);
        gradient[d] = unit() * (gradient[d] + normaliser.slope() + prior.slopeOfLog(logScales[s]));
      }
    }
    return sums;
  }

  /** A Gaussian model's sum of squares is a quadratic, so it needs no more passes over the rows. */
  private static Evaluation bySquares(Curvature squares, double[][] z, double[] logScales) {
    double[][] images = Images.ofPoints(squares.precision(), false, z);
    double[] values = new double[z.length];
    double[][] gradients = new double[z.length][];
    for (int s = 0; s < z.length; s++) {
      double precision = Math.exp(-2 * logScales[s]);
      values[s] =
          precision
              * Math.min(
                  0,
                  squares.value()
                      + Vectors.dot(z[s], Vectors.plus(squares.gradient(), -0.5, images[s])));
      gradients[s] =
          Vectors.joined(
              Vectors.scaled(precision, Vectors.minus(squares.gradient(), images[s])),
              -2 * values[s]);
    }
    return new Evaluation(values, gradients);
  }

  private Evaluation byRows(double[][] z, double[] logScales) {
    double[][] x = Arrays.stream(z).map(fit.chart()::apply).toArray(double[][]::new);
    Evaluation sums =
        scale
            .map(
                found ->
                    rows.rows()
                        .run(new ScaleGradientPass(found.family(), rows.kernel(), x, logScales))
                        .sums())
            .orElseGet(() -> rows.evaluate(x));
    int d = rows.dimension();
    for (double[] gradient : sums.gradients()) {
      System.arraycopy(
          fit.chart().axes().transposeTimes(Arrays.copyOf(gradient, d)), 0, gradient, 0, d);
    }
    return sums;
  }

  private double logScale(double[] point) {
    return Math.log(fit.scale()) + unit() * point[rows.dimension()];
  }

  /** About the sd of the scale's logarithm. */
  private double unit() {
    return fit.squares().isPresent()
        ? 1 / Math.sqrt(2 * fit.count())
        : Math.min(1, 5 / Math.sqrt(fit.count()));
  }
}
