package io.driftbound.benchmark.oracle.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle against closed forms, and its independent routes against each other. */
class OracleTest {
  private static final double FLAT = Double.POSITIVE_INFINITY;
  private static final double MEAN_LENGTH = Math.sqrt(2 / Math.PI);
  private static final Geometry LINE = new Geometry.Line();
  private static final Geometry.Product TURNED = new Geometry.Product(0.7);

  static Stream<Likelihood> likelihoods() {
    return Stream.of(
        new Likelihood.Logistic(),
        new Likelihood.Probit(),
        new Likelihood.Poisson(),
        new Likelihood.NegativeBinomial(2.5),
        new Likelihood.Gaussian(0.7));
  }

  @Test
  void theNormalLawMatchesCommonsMath() {
    for (double x = -30; x < 8; x += 0.13) {
      assertThat(Normal.cdf(x)).isCloseTo(Erf.erfc(-x / Math.sqrt(2)) / 2, withinPercentage(1e-9));
      assertThat(Normal.logCdf(x)).isCloseTo(Math.log(Normal.cdf(x)), within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void derivativesMatchDifferences(Likelihood likelihood) {
    double h = 1e-4;
    for (int y = 0; y <= 1; y++) {
      for (double eta = -5; eta < 4; eta += 0.7) {
        Likelihood.Derivatives at = likelihood.derivatives(y, eta);
        Likelihood.Derivatives up = likelihood.derivatives(y, eta + h);
        Likelihood.Derivatives down = likelihood.derivatives(y, eta - h);
        assertThat(at.first())
            .isCloseTo(
                (likelihood.value(y, eta + h) - likelihood.value(y, eta - h)) / (2 * h),
                within(1e-6));
        assertThat(at.second()).isCloseTo((up.first() - down.first()) / (2 * h), within(1e-6));
        assertThat(at.third()).isCloseTo((up.second() - down.second()) / (2 * h), within(1e-6));
      }
    }
  }

  /** One success and one failure give the logistic law, whose quantiles are the log odds. */
  @Test
  void findsTheQuantilesOfALogisticPosterior() {
    Regression regression =
        new Regression(new Likelihood.Logistic(), FLAT, List.of(row(0, 1, 1), row(1, 1, 1)));
    double[] points =
        new PosteriorLaw(regression).factor(new Axis(vector(1), 0, 1), Resolution.FINE).points();
    for (int k = 250; k < points.length - 250; k++) {
      double score = Resolution.FINE.score(k);
      assertThat(points[k]).isCloseTo(Normal.logCdf(score) - Normal.logCdf(-score), within(1e-8));
    }
  }

  /** A wall cuts a normal law off, and W1 is then the shift in its mean. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 5})
  void resolvesAHardWall(double distance) {
    double reach = 1e7;
    Laplace fit =
        Laplace.of(
            new Regression(
                new Likelihood.Logistic(),
                1,
                List.of(new Row(vector(reach), 0, -reach * distance, 1, 1))));
    assertHolds(
        LINE.solve(fit, laplace(fit)).get(Figure.WHITENED_W1),
        Normal.density(distance) / Normal.cdf(distance));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-3, 0.5})
  void measuresAStretchedNormalLaw(double stretch) {
    Laplace fit =
        Laplace.of(new Regression(new Likelihood.Gaussian(3), FLAT, List.of(row(5, 1, 1))));
    Map<Figure, Truth> truths = LINE.solve(fit, stretched(fit, 1 + stretch));
    assertHolds(truths.get(Figure.WHITENED_W1), stretch * MEAN_LENGTH);
    assertHolds(truths.get(Figure.ORIGINAL_W2), 3 * stretch);
  }

  /** The mean length of a standard normal vector in the plane is √(π/2). */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.99, 1.7})
  void measuresAStretchedNormalLawInThePlane(double factor) {
    Laplace fit = Laplace.of(product(new Likelihood.Gaussian(1)));
    Map<Figure, Truth> truths = TURNED.solve(fit, stretched(fit, factor));
    double stretch = Math.abs(factor - 1);
    assertHolds(truths.get(Figure.WHITENED_W2), stretch * Math.sqrt(2));
    assertHolds(truths.get(Figure.SECOND_COEFFICIENT), stretch * MEAN_LENGTH);
    assertThat(truths.get(Figure.WHITENED_W1).low())
        .isCloseTo(stretch * MEAN_LENGTH * Math.sqrt(2), withinPercentage(0.01));
    assertThat(truths.get(Figure.WHITENED_W1).high())
        .isCloseTo(stretch * Math.sqrt(Math.PI / 2), withinPercentage(0.01));
  }

  @ParameterizedTest
  @MethodSource("likelihoods")
  void aProductHasTheSameMarginalsWhenItIsSolvedAsACoupledProblem(Likelihood likelihood) {
    Laplace fit = Laplace.of(product(likelihood));
    Law coreset = new PosteriorLaw(fit.regression().reweighted(new double[] {1.2, 0.9, 0.5, 1}));
    for (Law law :
        List.of(
            new SkewLaw(fit), new GaussianLaw(fit.correctedMean(), fit.covariance()), coreset)) {
      Map<Figure, Truth> byAxes = TURNED.solve(fit, law);
      Map<Figure, Truth> bySlices = new Geometry.Coupled().solve(fit, law);
      for (Figure figure : List.of(Figure.FIRST_COEFFICIENT, Figure.SECOND_COEFFICIENT)) {
        assertThat(bySlices.get(figure).low())
            .isBetween(0.95 * byAxes.get(figure).low(), byAxes.get(figure).high());
        assertThat(bySlices.get(figure).high()).isGreaterThanOrEqualTo(byAxes.get(figure).low());
      }
    }
  }

  /** With k events in all T = −1/√k, and G + T/3 + TG²/6 has mean T/2 and variance 1 + T²/18. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 4, 400})
  void theSkewLawHasItsMoments(double events) {
    Laplace fit =
        Laplace.of(new Regression(new Likelihood.Poisson(), FLAT, List.of(row(1, events, 1))));
    Axis axis = Axis.of(fit, vector(1));
    double mean = -0.5 / Math.sqrt(events);
    assertThat(axis.place(fit.correctedMean())).isCloseTo(mean, within(1e-10));
    assertThat(
            new SkewLaw(fit)
                .factor(axis, Resolution.FINE)
                .distanceTo(Quantiles.normal(mean, 0, Resolution.FINE), 2))
        .isCloseTo(Math.sqrt(1 + 1 / (18 * events)), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0, true", "0.01, 0.4, false"})
  void aChainOnANormalPosteriorFollowsTheLinearRecursion(
      double size, double decay, boolean preconditioned) {
    Laplace fit = Laplace.of(product(new Likelihood.Gaussian(1)));
    Steps steps = new Steps(12, size, decay, preconditioned);
    Axis axis = Axis.of(fit, TURNED.directions().get(1));
    Quantiles onGrid =
        new ChainLaw(fit.regression(), new Gradient.Exact(), steps).factor(axis, Resolution.FINE);
    assertThat(
            onGrid.distanceTo(
                GaussianLaw.ofLinearChain(fit, steps).factor(axis, Resolution.FINE), 2))
        .isLessThan(1e-9);
  }

  /**
   * Here a batch of B adds the variance N/B to the whitened gradient, and an anchored one adds
   * none.
   */
  @ParameterizedTest
  @CsvSource({"false, 2", "true, 0"})
  void aMinibatchAddsItsVariance(boolean anchored, double noise) {
    Regression regression =
        new Regression(
            new Likelihood.Gaussian(1),
            FLAT,
            List.of(row(-1, 4, 1).spread(4), row(1, 4, 1).spread(4)));
    double h = 0.25;
    Quantiles law =
        new ChainLaw(regression, new Gradient.Batch(4, anchored), new Steps(100, h, 0, true))
            .factor(Axis.of(Laplace.of(regression), vector(1)), Resolution.FINE);
    assertThat(law.distanceTo(Quantiles.normal(0, 0, Resolution.FINE), 2))
        .isCloseTo(Math.sqrt((2 + h * noise) / (2 - h)), within(1e-8));
  }

  private static void assertHolds(Truth truth, double expected) {
    assertThat(expected).isBetween(truth.low(), truth.high());
    assertThat(truth.high() - truth.low()).isLessThan(0.05 * expected);
  }

  private static Law laplace(Laplace fit) {
    return stretched(fit, 1);
  }

  private static Law stretched(Laplace fit, double factor) {
    return new GaussianLaw(fit.mode(), fit.covariance().scalarMultiply(factor * factor));
  }

  private static Regression product(Likelihood likelihood) {
    double[] first = TURNED.directions().get(0).toArray();
    double[] second = TURNED.directions().get(1).mapMultiply(1.5).toArray();
    return new Regression(
        likelihood,
        4,
        List.of(row(0, 9, first), row(1, 2, first), row(0, 3, second), row(1, 14, second)));
  }

  private static Row row(double y, double weight, double... x) {
    return new Row(vector(x), y, 0, weight, 1);
  }

  private static RealVector vector(double... entries) {
    return new ArrayRealVector(entries);
  }
}
