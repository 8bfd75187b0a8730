package io.driftbound.contraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.internal.EberleConstants;
import io.driftbound.diffusion.DriftError;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.line.LineDiffusion;
import io.driftbound.line.StationaryLaw;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.target.GaussianMixture;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContractionTest {
  private static double factor(Contraction contraction) {
    return contraction.steinFactor().known().orElseThrow().value();
  }

  static Stream<Contraction> oneOfEach() {
    return Stream.of(
        Geometric.declared(2, 0.5),
        StronglyConcave.declared(3),
        Polynomial.declared(20, 2.5, 3),
        ConcaveTails.declared(1, 2, 3),
        new GaussianMixture(3).profile(),
        new OneDimensional(UpperBound.estimated(2)));
  }

  @Test
  void givesEachClosedForm() {
    assertThat(factor(Geometric.declared(2, 0.5))).isCloseTo(2 / Math.log(2), within(1e-15));
    assertThat(factor(StronglyConcave.declared(4))).isEqualTo(0.25);
    assertThat(factor(Polynomial.declared(16, 3, 2))).isEqualTo(2);
    assertThat(factor(ConcaveTails.declared(1, 1, 2))).isCloseTo(2.2974425414, within(1e-10));
    assertThat(factor(ConcaveTails.declared(0, 4, 2))).isEqualTo(0.75);
    assertThat(ConcaveTails.declared(100, 1, 100).steinFactor())
        .isInstanceOf(UpperBound.Absent.class);
  }

  @ParameterizedTest
  @CsvSource({
    "0.25, 1.015707, 4.062818",
    "0.5, 1.063819, 4.254730",
    "1, 1.271913, 5.050337",
    "1.5, 1.680850, 6.319887",
    "2, 2.410686, 7.800571",
    "3, 6.016996, 30.782483"
  })
  void givesTheMixturesFactors(double delta, double best, double eberle) {
    GaussianMixture mixture = new GaussianMixture(delta);
    StationaryLaw law =
        StationaryLaw.of(LineDiffusion.of(x -> mixture.gradient(new double[] {x})[0]));
    assertThat(factor(mixture.profile())).isCloseTo(best, within(6e-7));
    assertThat(factor(law.contraction())).isCloseTo(best, within(6e-7));
    assertThat(factor(mixture.profile().eberle().orElseThrow())).isCloseTo(eberle, within(6e-7));
  }

  @Test
  void givesEberlesRadiiAndConstants() {
    EberleConstants constants = EberleConstants.of(new GaussianMixture(3).profile());
    assertThat(constants.inner()).isCloseTo(2.926487, within(5e-7));
    assertThat(constants.outer()).isCloseTo(5.791397, within(5e-7));
    assertThat(constants.constant()).isCloseTo(3.116318, within(5e-7));
    assertThat(constants.rate()).isCloseTo(0.1012367, within(5e-8));
  }

  @Test
  void showsThatThePrintedConstantIsImpossible() {
    CurvatureProfile profile = new GaussianMixture(3).profile();
    double inner = EberleConstants.of(profile).inner();
    double printed = Math.exp(Quadrature.integral(r -> r * 2 * profile.curvature(r), 0, inner) / 4);
    assertThat(printed).isCloseTo(0.41, within(0.005));
    assertThatThrownBy(() -> Geometric.declared(printed, 0.5)).hasMessageContaining("at least 1");
  }

  @Test
  void ordersTheFactorsOfTails() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      double[] c = random.doubles(4, -2, 1.5).map(Math::exp).toArray();
      ConcaveTails tails = new ConcaveTails(c[0], c[1], c[2], c[3], Basis.ASSUMED);
      Geometric integrated = tails.profile().eberle().orElseThrow();
      Geometric closed = tails.eberle().orElseThrow();
      assertThat(factor(tails.profile())).isCloseTo(factor(tails), withinPercentage(1e-5));
      assertThat(factor(integrated)).isGreaterThan(factor(tails));
      assertThat(closed.constant()).isCloseTo(integrated.constant(), withinPercentage(1e-7));
      assertThat(closed.rate()).isLessThanOrEqualTo(integrated.rate());
    }
  }

  @Test
  void endsAProfileAtTheDiameter() {
    assertThat(factor(CurvatureProfile.confined(r -> 0, 1, 1, Basis.PROVED)))
        .isBetween(0.125, 0.12500001);
    assertThat(factor(CurvatureProfile.confined(r -> 0, 1, 4, Basis.PROVED)))
        .isBetween(0.03125, 0.03125001);
  }

  @Test
  void holdsTheMixturesProfileInMoreDimensions() {
    GaussianMixture mixture = new GaussianMixture(1, -2, 2);
    CurvatureProfile profile = mixture.profile();
    Random random = new Random(2);
    for (int trial = 0; trial < 2000; trial++) {
      double[] x = random.doubles(3, -2, 2).toArray();
      double[] y = random.doubles(3, -2, 2).toArray();
      double[] gap = Vectors.minus(x, y);
      double pull = Vectors.dot(Vectors.minus(mixture.gradient(y), mixture.gradient(x)), gap);
      assertThat(pull / Vectors.dot(gap, gap))
          .isGreaterThanOrEqualTo(profile.curvature(Vectors.norm(gap)));
    }
  }

  @Test
  void turnsAGeometricRateIntoATangentPolynomial() {
    Geometric geometric = new Geometric(1, 1, Basis.PROVED);
    Polynomial polynomial = geometric.asPolynomial(3);
    assertThat(polynomial.envelope().constant()).isCloseTo(9.932745, within(5e-7));
    assertThat(polynomial.envelope().beta()).isEqualTo(2);
    assertThat(polynomial.decay(1)).isCloseTo(geometric.decay(1), within(1e-15));
    for (double time : Quadrature.grid(0, 30, 101)) {
      assertThat(polynomial.decay(time)).isGreaterThan(geometric.decay(time));
    }
  }

  @ParameterizedTest
  @MethodSource("oneOfEach")
  void leavesABoundUnchangedWhenTimeIsRescaled(Contraction contraction) {
    DriftError error = DriftError.Uniform.declared(0.3);
    double rescaled =
        factor(contraction.rescaled(7)) * error.rescaled(7).mean().known().orElseThrow().value();
    assertThat(rescaled).isCloseTo(factor(contraction) * 0.3, withinPercentage(1e-9));
  }

  @Test
  void neverCallsAGridResultProved() {
    CurvatureProfile profile = new GaussianMixture(1).profile();
    assertThat(profile.steinFactor().known().orElseThrow().basis()).isEqualTo(Basis.PROVED);
    assertThat(profile.eberle().orElseThrow().basis()).isEqualTo(Basis.ESTIMATED);
    assertThat(ConcaveTails.declared(1, 1, 1).eberle().orElseThrow().basis())
        .isEqualTo(Basis.ASSUMED);
  }
}
