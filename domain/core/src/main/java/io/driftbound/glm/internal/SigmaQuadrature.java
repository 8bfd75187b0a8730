package io.driftbound.glm.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.prior.internal.PriorLaw;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The exact posterior of a Gaussian regression with an unknown sigma, and normal or flat priors on
 * its coefficients. Given sigma they are Gaussian, so sigma's own density is known up to a
 * constant, and one quadrature finds all its mass. Points are in the coordinates of the {@link
 * RegressionDensity}.
 */
public final class SigmaQuadrature {
  /**
   * The grid of log sigma. Apart from sigma's prior, the slope of its log density is a sum of
   * exponential and logistic curves of width ½, which this step resolves.
   */
  private static final double STEP = 0.05;

  private static final double REACH = 100;

  /** The share of the mass, or of sigma's mean square, that may lie where it cannot be computed. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The error that rounding may leave in a log density. */
  private static final double BLUR = 1e-2;

  private final RegressionDensity density;
  private final GivenSigma given;
  private final PriorLaw prior;
  private final double[] grid;
  private final TabulatedLaw law;
  private final List<TabulatedLaw.Node> nodes;

  private SigmaQuadrature(RegressionDensity density, GivenSigma given, PriorLaw prior) {
    this.density = density;
    this.given = given;
    this.prior = prior;
    this.grid = grid(prior, given.sigma());
    this.law = new TabulatedLaw(t -> given.logIntegral(t) + logPrior(t), grid);
    this.nodes = law.nodes();
  }

  /** The posterior of a regression of that kind, unless rounding hides some of its mass. */
  public static Optional<SigmaQuadrature> of(RegressionDensity density, LinearAlgebra algebra) {
    WorkingFit fit = density.fit();
    if (fit.squares().isEmpty() || !density.priors().areGaussian()) {
      return Optional.empty();
    }
    DoubleFunction<Optional<SigmaQuadrature>> about =
        sigma ->
            GivenSigma.of(fit, density.priors(), sigma, algebra)
                .map(given -> new SigmaQuadrature(density, given, density.scalePrior()));
    return about
        .apply(fit.scale())
        .flatMap(
            first -> {
              double centre = first.mean(t -> t);
              return Math.abs(centre) > 1
                  ? about.apply(fit.scale() * Math.exp(centre))
                  : Optional.of(first);
            })
        .filter(SigmaQuadrature::isResolved);
  }

  /** Even steps, and ever finer ones towards the centre of sigma's prior, which may be a spike. */
  private static double[] grid(PriorLaw prior, double sigma) {
    DoubleStream even =
        IntStream.rangeClosed(0, (int) (2 * REACH / STEP)).mapToDouble(i -> i * STEP - REACH);
    DoubleStream fine =
        prior.likeness().stream()
            .flatMapToDouble(
                like ->
                    DoubleStream.iterate(
                            like.sd() / 4, gap -> gap < 4 * STEP * like.mean(), gap -> 1.5 * gap)
                        .flatMap(gap -> DoubleStream.of(like.mean() - gap, like.mean() + gap)))
            .map(value -> Math.log(value / sigma));
    return DoubleStream.concat(even, fine).sorted().distinct().toArray();
  }

  private double logPrior(double t) {
    return prior.logDensityOfLog(Math.log(given.sigma()) + t);
  }

  private double mean(DoubleUnaryOperator function) {
    return nodes.stream().mapToDouble(at -> at.weight() * function.applyAsDouble(at.t())).sum();
  }

  /** Where sigma is tiny, the rounding of the least sum of squares decides its density. */
  private boolean isResolved() {
    double floor = Math.log(given.rounding() / BLUR) / 2;
    boolean saturated = given.count() <= given.axes().rows();
    return !nodes.isEmpty()
        && (saturated || given.residual() * BLUR > given.rounding())
        && mean(t -> t < floor || Math.abs(t) > REACH - 1 ? 1 : 0) < NEGLIGIBLE;
  }

  /** Whether sigma has a variance. The coefficients then have one too. */
  public boolean hasVariance() {
    return mean(t -> t > REACH / 2 ? Math.exp(2 * t) : 0) < NEGLIGIBLE * mean(t -> Math.exp(2 * t));
  }

  /** The joint modes of the coefficients and log sigma, highest first. */
  public List<double[]> modes() {
    double floor = Math.log(given.rounding() / BLUR) / 2;
    return Arrays.stream(TabulatedLaw.peaks(t -> given.height(t) + logPrior(t), grid))
        .filter(t -> t > floor)
        .mapToObj(t -> point(given.means(t), t))
        .toList();
  }

  /** An independent draw. */
  public double[] draw(RandomStream random) {
    double t = law.draw(random);
    double[] means = given.means(t);
    double[] precisions = given.precisions(t);
    return point(
        Vectors.of(means.length, j -> means[j] + random.normal() / Math.sqrt(precisions[j])), t);
  }

  private double[] point(double[] y, double t) {
    return density.at(given.axes().times(y), Math.log(given.sigma()) + t);
  }

  /** The mean of each coefficient as written, and then of sigma. */
  public double[] means() {
    return Vectors.joined(toCoefficients().apply(centre()), given.sigma() * mean(Math::exp));
  }

  /** Their sds, from the mean of the variance given sigma and the variance of the mean. */
  public double[] sds() {
    Matrix axes = toCoefficients().axes();
    int d = axes.rows();
    double[] centre = centre();
    double[] within = new double[d];
    double[] between = new double[d];
    for (TabulatedLaw.Node node : nodes) {
      double[] precisions = given.precisions(node.t());
      double[] shift = axes.times(Vectors.minus(given.means(node.t()), centre));
      for (int j = 0; j < d; j++) {
        within[j] += node.weight() / precisions[j];
        between[j] += node.weight() * shift[j] * shift[j];
      }
    }
    double[] mixed = Matrix.of(d, d, (i, j) -> Math.pow(axes.get(i, j), 2)).times(within);
    double growth = mean(Math::exp);
    return Vectors.joined(
        Vectors.of(d, j -> Math.sqrt(mixed[j] + between[j])),
        given.sigma() * Math.sqrt(mean(t -> Math.pow(Math.exp(t) - growth, 2))));
  }

  private double[] centre() {
    double[] centre = new double[given.axes().rows()];
    nodes.forEach(node -> Vectors.addScaled(centre, node.weight(), given.means(node.t())));
    return centre;
  }

  private AffineMap toCoefficients() {
    return density
        .toCoefficients()
        .after(new AffineMap(new double[given.axes().rows()], given.axes()));
  }
}
