package io.driftbound.proof.internal;

import static io.driftbound.regression.Regression.ALGEBRA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Expansion;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each step of the proof against the quantity that it bounds. */
class ProofStepsTest {
  private static final SafeSpectrum SPECTRUM = new SafeSpectrum(ALGEBRA);

  private record Case(long seed, Regression problem, WhitenedGlm model, Bins bins) {
    int d() {
      return problem.dimension();
    }

    double[] floor() {
      double[] grid = RadialComparison.grid(d());
      return RadialComparison.floorOn(
          grid, new CurvatureFloor(model, bins, SPECTRUM, grid[grid.length - 1]));
    }

    Optional<RadialLaw> radialLaw() {
      return RadialLaw.of(
          d(), RadialComparison.grid(d()), floor(), Vectors.norm(model.expansion().gradient()));
    }
  }

  static WhitenedGlm withoutTensor(WhitenedGlm model) {
    Expansion full = model.expansion();
    return new WhitenedGlm(
        model.glm(),
        model.map(),
        new Expansion(
            full.gradient(),
            full.precision(),
            full.shift(),
            Optional.empty(),
            full.greatestReach()));
  }

  /** Every third case goes without T. */
  private static List<Case> cases(int count, int mostDimensions) {
    List<Case> cases = new ArrayList<>();
    for (long seed = 1000; cases.size() < count; seed++) {
      Regression problem = Regression.random(seed, 1 + (int) (seed / 9 % mostDimensions));
      WhitenedGlm model = problem.tryFit().orElse(null);
      if (model != null) {
        Bins bins =
            model
                .glm()
                .rows()
                .run(new BinPass(problem.family().envelope().orElseThrow(), problem.dimension()))
                .bins();
        cases.add(
            new Case(seed, problem, cases.size() % 3 == 0 ? withoutTensor(model) : model, bins));
      }
    }
    return cases;
  }

  @Test
  void theFloorIsUnderTheTrueHessianAtRandomPoints() {
    for (Case one : cases(200, 4)) {
      RandomStream random = Regression.stream(one.seed());
      double[] grid = RadialComparison.grid(one.d());
      double[] floor = one.floor();
      for (int trial = 0; trial < 25; trial++) {
        int n = (int) random.below(grid.length / 3);
        double[] direction = random.normals(one.d());
        Matrix truth =
            one.problem()
                .precision(
                    one.model().map(),
                    Vectors.scaled(grid[n] / Vectors.norm(direction), direction));
        if (truth.trace() < 1e6) {
          assertThat(floor[n])
              .as("seed %d at radius %g", one.seed(), grid[n])
              .isLessThanOrEqualTo(ALGEBRA.leastEigenvalue(truth) + 1e-9);
        }
      }
    }
  }

  @Test
  void theRadialLawIsAboveThePosteriorsRadius() {
    for (Case one : cases(150, 1)) {
      ExactLine exact = one.problem().exact(one.model().map());
      one.radialLaw()
          .ifPresent(
              law -> {
                assertThat(law.meanSquare())
                    .as("seed %d", one.seed())
                    .isGreaterThan(exact.mean(z -> z * z));
                for (double radius : new double[] {0.5, 2, 5}) {
                  double excess =
                      Vectors.dot(
                          law.mass(),
                          Vectors.of(
                              law.mass().length, n -> Math.max(0, law.radius()[n] - radius)));
                  assertThat(excess)
                      .as("seed %d past %g", one.seed(), radius)
                      .isGreaterThanOrEqualTo(exact.mean(z -> Math.max(0, Math.abs(z) - radius)));
                }
              });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 500})
  void theChiLawIsRoundedUpAndOnlySlightly(int d) {
    double mean = Math.sqrt(2) * Math.exp(Gamma.logGamma((d + 1) / 2.0) - Gamma.logGamma(d / 2.0));
    RadialLaw law = RadialLaw.chi(d, RadialComparison.grid(d));
    assertThat(law.mean()).isBetween(mean, 1.01 * mean);
    assertThat(law.meanSquare()).isBetween((double) d, 1.02 * d);
  }

  @Test
  void theTailPastTheGridIsKept() {
    // The slope is 0.01 from radius 1 on, so nearly all the mass is in an exponential tail.
    double[] grid = {1, 2};
    assertThat(RadialLaw.of(1, grid, new double[] {0.01, 0}, 0).orElseThrow().fourthMoment())
        .isBetween(24e8, 26.1e8);
    assertThat(RadialLaw.of(3, grid, new double[] {0.01, 0}, 0)).isEmpty();
  }

  @Test
  void theDriftErrorNormsAreAboveThoseFoundByQuadrature() {
    for (Case one : cases(200, 2)) {
      int side = one.d() == 1 ? 401 : 41;
      double step = 14.0 / (side - 1);
      double second = 0;
      double fourth = 0;
      for (int node = 0; node < Math.pow(side, one.d()); node++) {
        double[] z =
            Arrays.copyOf(
                new double[] {node % side * step - 7, Math.floorDiv(node, side) * step - 7},
                one.d());
        double mass =
            Math.exp(-Vectors.dot(z, z) / 2) * Math.pow(step / Math.sqrt(2 * Math.PI), one.d());
        double size = Vectors.norm(one.problem().driftError(one.model().map(), z));
        second += mass * size * size;
        fourth += mass * Math.pow(size, 4);
      }
      Norms norms = DriftErrorNorms.of(one.model().expansion(), one.bins(), SPECTRUM, 1);
      assertThat(norms.second() + 1e-10)
          .as("L2, seed %d", one.seed())
          .isGreaterThanOrEqualTo(
              Double.isNaN(second) ? Double.POSITIVE_INFINITY : Math.sqrt(second));
      assertThat(norms.fourth() + 1e-10)
          .as("L4, seed %d", one.seed())
          .isGreaterThanOrEqualTo(
              Double.isNaN(fourth) ? Double.POSITIVE_INFINITY : Math.pow(fourth, 0.25));
    }
  }

  @Test
  void theQuadraticPartOfOneCoordinateIsAScaledChiSquare() {
    Norms norms = DriftErrorNorms.quadratic(new SkewTensor(List.of(Matrix.diagonal(2))));
    assertThat(norms.second()).isCloseTo(Math.sqrt(3), within(1e-12));
    assertThat(norms.fourth()).isCloseTo(Math.pow(105, 0.25), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.9, 1})
  void theCombinationIsExactForAWiderGaussian(double precision) {
    // For N(0, 1/k) the floor is k, r = (1 − k)z, and Theorem 2 gives (1 − k)/k.
    double[] grid = RadialComparison.grid(1);
    double[] floor = Vectors.of(grid.length, n -> precision);
    Norms error = new Norms(1 - precision, (1 - precision) * Math.pow(3, 0.25));
    CouplingBound bound =
        CouplingBound.of(
            1, floor, RadialLaw.of(1, grid, floor, 0).orElseThrow(), RadialLaw.chi(1, grid), error);
    assertThat(bound.w2())
        .isCloseTo((1 - precision) / precision, within(1e-6))
        .isGreaterThanOrEqualTo(1 / Math.sqrt(precision) - 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEntropyBoundIsAboveTheNormsOfTheDriftError(boolean centred) {
    Map<String, Integer> finite = new HashMap<>();
    for (Case one : cases(250, 1)) {
      WassersteinBounds bound =
          RadialComparison.of(one.model(), one.bins(), SPECTRUM)
              .map(radial -> new EntropyBound(radial, centred).bounds())
              .orElse(WassersteinBounds.UNKNOWN);
      if (Double.isFinite(bound.w1())) {
        ExactLine exact = one.problem().exact(one.model().map());
        double centre = centred ? one.model().expansion().shift()[0] : 0;
        DoubleUnaryOperator error =
            z ->
                Math.abs(one.problem().driftError(one.model().map(), new double[] {z})[0] - centre);
        assertThat(bound.w1()).as("L1, seed %d", one.seed()).isGreaterThan(exact.mean(error));
        assertThat(bound.w2())
            .as("L2, seed %d", one.seed())
            .isGreaterThan(Math.sqrt(exact.mean(error.andThen(size -> size * size))));
        finite.merge(
            one.problem().family().name(), Double.isFinite(bound.w2()) ? 1 : 0, Integer::sum);
      }
    }
    assertThat(finite.values()).hasSize(4).allMatch(count -> count > 15);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01", "0.05, 0.3", "0.4, 0.1", "0.9, 1", "0.2, 2.5", "1.5, 0.2"})
  void theRootMeanSquareIsThatOfTheWorstLawOnTwoPoints(double a, double k) {
    double worst = 0;
    for (double x = k; x < 10; x += 1e-3) {
      double chance = Math.expm1(k) / Math.expm1(x);
      worst = Math.max(worst, chance * (a + x) * (a + x) + (1 - chance) * a * a);
    }
    assertThat(EntropyBound.rootMeanSquare(a, k))
        .isBetween(Math.sqrt(worst) - 1e-12, 1.002 * Math.sqrt(worst));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5, 2})
  void aPoissonRowsIntegralsMatchTheirClosedForms(double tau) {
    // With no tilt, ∫ exp(−B) is a gamma integral; and E B comes from the log-normal mean.
    double shape = 1 / (tau * tau);
    double logIntegral =
        shape
            + Gamma.logGamma(shape)
            - shape * Math.log(shape)
            - Math.log(tau * Math.sqrt(2 * Math.PI));
    double gaussian = Math.expm1(tau * tau / 2) * shape - 0.5;
    double[] integrals =
        new RowMarginal(Family.poisson(), 3, 1, tau, tau, 0)
            .integrals(List.of(new RowMarginal.Choice(0, 1)));
    assertThat(integrals[0]).isBetween(logIntegral, logIntegral + 5e-4);
    assertThat(integrals[1]).isBetween(gaussian, gaussian + 5e-4);
  }
}
