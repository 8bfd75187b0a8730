package io.driftbound.draws.internal;

import io.driftbound.approximation.ErrorSource;
import io.driftbound.approximation.internal.ApproximationError;
import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.certificate.Distances;
import io.driftbound.certificate.UpperBound;
import io.driftbound.glm.internal.Expansion;
import io.driftbound.ladder.internal.PosteriorDraws;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.marginal.internal.MarginalLaw;
import io.driftbound.marginal.internal.Spread;
import io.driftbound.random.internal.Estimate;
import io.driftbound.reference.internal.Estimates;
import io.driftbound.reference.internal.NoisyMean;
import io.driftbound.reference.internal.NormalLaw;
import io.driftbound.reference.internal.Reference;
import io.driftbound.reference.internal.SampledLaw;
import io.driftbound.reference.internal.Triangle;
import io.driftbound.reference.internal.View;
import io.driftbound.stein.KernelDiscrepancy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The error of the law behind another program's draws.
 *
 * <p>A finite sample is far from the posterior in W1 even when it is perfect, so every lower bound
 * has that noise deducted. The joint one is the best of three tests that share a 1% chance of a
 * false alarm: on the mean, on a {@link Witness}, and on each coefficient's marginal. A joint upper
 * bound needs the law to be Gaussian.
 */
public final class DrawsError implements ApproximationError {
  /** The chance of a false alarm that all the marginals share. */
  private static final double MARGINALS_RISK = 0.002;

  /** The most draws in the Stein discrepancy, whose work grows as their square. */
  private static final int STEIN_DRAWS = 2000;

  private final Reference reference;
  private final PosteriorDraws posterior;
  private final DrawSeries series;
  private final NormalLaw fit;
  private final GaussianDraws gaussian;
  private final List<MarginalCheck> marginals;

  /**
   * Compares the draws with a posterior that has been sampled.
   *
   * @param declaredGaussian whether the draws' law is said to be Gaussian
   */
  public DrawsError(Reference reference, DrawSeries series, boolean declaredGaussian) {
    this.reference = reference;
    this.posterior = reference.draws().orElseThrow();
    this.series = series;
    this.fit = series.normal(series.size(), reference.algebra());
    List<double[]> directions =
        IntStream.range(0, reference.dimension())
            .mapToObj(reference.toOriginal()::direction)
            .toList();
    this.gaussian = GaussianDraws.of(series, fit, directions, declaredGaussian);
    this.marginals =
        directions.stream()
            .map(direction -> MarginalCheck.of(series, posterior, direction))
            .toList();
  }

  @Override
  public Optional<DrawChecks> drawChecks() {
    return Optional.of(
        new DrawChecks(
            series.size(),
            series.effectiveSize(),
            series.areTooFew(),
            marginals.stream().map(MarginalCheck::figures).toList(),
            Optional.of(steinDiscrepancy())));
  }

  /** The comparison of each coefficient. */
  public List<MarginalCheck> marginals() {
    return marginals;
  }

  /**
   * The kernel Stein discrepancy of evenly spaced draws. Its noise is the root mean square of a
   * perfect sample's, ((E ‖∇log π‖² + d)/n)^½.
   */
  public DrawChecks.Figure steinDiscrepancy() {
    int count = Math.min(STEIN_DRAWS, series.size());
    double[][] points = new double[count][];
    Arrays.setAll(points, i -> series.points()[(int) ((long) i * series.size() / count)]);
    double squares =
        posterior.sample().mean(draw -> Math.pow(Vectors.norm(draw.gradient()), 2)).value();
    return new DrawChecks.Figure(
        KernelDiscrepancy.STANDARD.of(reference.posterior().frame().density(), points),
        Math.sqrt((squares + reference.dimension()) / Math.min(count, series.effectiveSize())));
  }

  @Override
  public Distances in(View view) {
    Matrix axes = view.axes();
    Distances toLaplace = Triangle.sum(gaussian.fitError(axes), fit.fromStandard(axes));
    if (axes.rows() == 1) {
      double scale = axes.frobeniusNorm();
      MarginalCheck check =
          view.row().isPresent()
              ? marginals.get(view.row().getAsInt())
              : MarginalCheck.of(series, posterior, Vectors.scaled(1 / scale, axes.row(0)));
      UpperBound laplace = reference.laplace(reference.whitened()).w2().estimated().times(scale);
      return Triangle.withLower(
          Triangle.estimated(
              UpperBound.of(scale * check.atMost(), posterior.sample().basis()),
              toLaplace.w2().estimated().plus(laplace)),
          scale * check.atLeast(view.widening()));
    }
    Distances upper = Triangle.sum(toLaplace, reference.laplace(view));
    double lower = Math.max(meansApart(axes), witnessed(axes));
    if (view.equals(reference.whitened())) {
      double widening = Math.sqrt(Math.log(marginals.size() / MARGINALS_RISK) / Math.log(100));
      lower =
          Math.max(
              lower,
              marginals.stream().mapToDouble(check -> check.atLeast(widening)).max().orElseThrow());
    }
    return Triangle.withLower(upper, lower);
  }

  /**
   * Draws that have not yet spread out understate their noise, so it is at least a perfect
   * sample's.
   */
  private double meansApart(Matrix axes) {
    double size = series.effectiveSize();
    double variance = Math.max(fit.covariance(axes).trace(), Math.pow(axes.frobeniusNorm(), 2));
    double sd = Math.max(fit.greatestSd(axes), reference.algebra().operatorNorm(axes));
    return new NoisyMean(
            fit.mean(axes).value(),
            variance / size,
            DrawSeries.quantile(size) * sd / Math.sqrt(size))
        .distanceAtLeast(
            new SampledLaw(posterior.sample(), AffineMap.identity(reference.dimension()))
                .mean(axes));
  }

  /** The first third of the draws chooses the function, and the rest test it. */
  private double witnessed(Matrix axes) {
    int chosen = series.size() / 3;
    Witness witness =
        new Witness(
            series.normal(chosen, reference.algebra()),
            reference
                .posterior()
                .capability(Expansion.class)
                .map(Expansion::shift)
                .orElse(new double[reference.dimension()]),
            axes,
            reference.algebra());
    double[] values = Arrays.copyOfRange(series.values(witness::at), chosen, series.size());
    double size =
        Math.max(
            1,
            Math.min(
                series.effectiveSize(values),
                series.effectiveSize() * values.length / series.size()));
    Estimate own = Estimate.of(values, size);
    double[] exactValues =
        posterior.sample().draws().stream().mapToDouble(draw -> witness.at(draw.z())).toArray();
    Estimate exact = posterior.sample().mean(exactValues);
    double variance =
        posterior
            .sample()
            .mean(Vectors.of(exactValues.length, s -> Math.pow(exactValues[s] - exact.value(), 2)))
            .value();
    double error = Math.max(own.error(), Math.sqrt(Math.max(0, variance) / size));
    return Estimates.excessAtLeast(
        new Estimate(own.value(), error, own.skewness(), DrawSeries.quantile(size)), exact);
  }

  @Override
  public Optional<Spread> along(double[] direction) {
    return Optional.of(fit.along(direction));
  }

  @Override
  public Optional<MarginalLaw> marginal(int value) {
    return Optional.of(
        series.marginal(reference.toOriginal().coordinate(value, List.of(series.points()))));
  }

  @Override
  public List<ErrorSource> sources() {
    View view = reference.whitened();
    Distances noise = gaussian.fitError(view.axes());
    if (reference.dimension() == 1 || noise.w1().estimated().known().isEmpty()) {
      return List.of();
    }
    UpperBound unproved = noise.w1().proved();
    return List.of(
        new ErrorSource(
            "fitted_gaussian", fit.fromStandard(view.axes()).w1().estimated(), unproved),
        new ErrorSource("noise_of_the_fit", noise.w1().estimated(), unproved),
        new ErrorSource(
            "posterior_non_normality", reference.laplace(view).w1().estimated(), unproved));
  }

  @Override
  public List<String> notes() {
    return reference.dimension() == 1 ? List.of() : List.of(gaussian.note());
  }

  @Override
  public List<String> warnings() {
    return series.warnings();
  }
}
