package io.driftbound.posterior.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.Driftbound;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.certificate.Coefficient;
import io.driftbound.certify.Certificate;
import io.driftbound.certify.DensityRequest;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.target.LogDensity;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** A density that a user supplies with its gradient. */
class UserDensityTest {
  private static final Driftbound DRIFTBOUND = Driftbound.create();

  /** Independent logs of gamma variables, each moved and stretched. */
  private record LogGammas(double shape, double[] centre, double[] scale, double gradientFault)
      implements LogDensity {
    @Override
    public int dimension() {
      return centre.length;
    }

    @Override
    public double logDensity(double[] x) {
      return Vectors.sum(Vectors.of(x.length, j -> shape * (u(x, j) - Math.exp(u(x, j)))));
    }

    @Override
    public double[] gradient(double[] x) {
      return Vectors.of(x.length, j -> -gradientFault * shape * Math.expm1(u(x, j)) / scale[j]);
    }

    private double u(double[] x, int j) {
      return (x[j] - centre[j]) / scale[j];
    }
  }

  @AfterAll
  static void close() {
    DRIFTBOUND.close();
  }

  @Test
  void bracketsTheExactDistanceAndSaysThatItIsAssumed() {
    double shape = 40;
    Certificate certificate =
        DRIFTBOUND.run(
            DensityRequest.ofLogConcave(
                new LogGammas(shape, new double[] {3}, new double[] {1}, 1)));
    // The drift error keeps one sign, so W1 is the shift of the mean.
    double truth = (Math.log(shape) - Gamma.digamma(shape)) * Math.sqrt(shape);
    Bracket w1 = certificate.whitened().w1();
    assertThat(w1.lower().orElseThrow()).isBetween(0.85 * truth, truth);
    assertThat(w1.upper().known().orElseThrow().value()).isBetween(truth, 1.12 * truth);
    assertThat(w1.upper().known().orElseThrow().basis()).isEqualTo(Basis.ASSUMED);
    assertThat(certificate.warnings()).anyMatch(warning -> warning.contains("log-concave"));
  }

  @Test
  void findsAModeFarOffAndOnWildlyDifferentScales() {
    double[] centre = {2e-5, 300, 4e6};
    double[] scale = {1e-6, 1, 1e6};
    List<Coefficient> found =
        DRIFTBOUND
            .run(DensityRequest.ofLogConcave(new LogGammas(25, centre, scale, 1)))
            .coefficients();
    for (int j = 0; j < centre.length; j++) {
      assertThat(found.get(j).approximateMean()).isCloseTo(centre[j], within(1e-6 * scale[j]));
      assertThat(found.get(j).approximateSd()).isCloseTo(scale[j] / 5, withinPercentage(1e-3));
    }
  }

  @Test
  void aWrongGradientIsRefused() {
    DensityRequest request =
        DensityRequest.ofLogConcave(new LogGammas(25, new double[] {0}, new double[] {1}, 1.3));
    assertThatThrownBy(() -> DRIFTBOUND.run(request))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("gradient");
  }

  @Test
  void aDensityWithNoModeIsRefused() {
    DensityRequest request =
        DensityRequest.ofLogConcave(new LogGammas(-1, new double[] {0}, new double[] {1}, 1));
    assertThatThrownBy(() -> DRIFTBOUND.run(request))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no mode");
  }
}
