package io.driftbound.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.certificate.UpperBound;
import io.driftbound.expression.internal.Expression;
import io.driftbound.failure.InputException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationaryLawTest {
  private static StationaryLaw law(String drift) {
    return StationaryLaw.of(LineDiffusion.of(Expression.parse(drift).asFunctionOf("x")));
  }

  @Test
  void givesTheNormalLaw() {
    StationaryLaw law = law("(3 - x) / 4");
    assertThat(law.mean()).isCloseTo(3, within(1e-12));
    assertThat(law.expectation(x -> (x - 3) * (x - 3))).isCloseTo(4, within(1e-10));
    assertThat(law.quantile(0.975)).isCloseTo(3 + 2 * 1.959963984540054, within(1e-9));
    assertThat(law.survival(15)).isCloseTo(9.865876450377e-10, withinPercentage(1e-6));
    assertThat(law.logDensity(3)).isCloseTo(-Math.log(8 * Math.PI) / 2, within(1e-12));
    for (double x : new double[] {-1e7, -90, 0, 3, 8, 1e4}) {
      assertThat(law.steinKernel(x)).isCloseTo(4, withinPercentage(0.1));
    }
    assertThat(law.contraction().steinFactor().orInfinity()).isBetween(4.0, 4.00001);
  }

  @ParameterizedTest
  @CsvSource({"50, 0.01", "-3000, 2", "7, 0.002", "400, 0.001"})
  void weighsANarrowDistantMode(double centre, double sd) {
    DoubleUnaryOperator drift =
        x -> {
          double z = (x - centre) / sd;
          double share = 1 / (1 + Math.exp((z * z - x * x) / 2 + Math.log(sd * 0.7 / 0.3)));
          return -share * z / sd - (1 - share) * x;
        };
    assertThat(StationaryLaw.of(LineDiffusion.of(drift)).mean())
        .isCloseTo(0.3 * centre, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1.5, 2.044409888", "2, 1.414213562", "3, 1.102657791"})
  void followsHeavyTails(double freedom, double meanDeviation) {
    StationaryLaw law = law("-(" + freedom + " + 1) * x / (" + freedom + " + x^2)");
    assertThat(law.expectation(Math::abs)).isCloseTo(meanDeviation, within(1e-7));
    assertThat(law.steinKernel(10))
        .isCloseTo((100 + freedom) / (freedom - 1), withinPercentage(1e-5));
    assertThat(law.contraction().steinFactor()).isInstanceOf(UpperBound.Absent.class);
  }

  @Test
  void findsASupremumThatIsReachedOnlyAtInfinity() {
    assertThat(law("-x - 3 * tanh(x)").contraction().steinFactor().orInfinity())
        .isCloseTo(1, within(1e-5));
    assertThat(law("-tanh(x)").contraction().steinFactor()).isInstanceOf(UpperBound.Absent.class);
  }

  @Test
  void takesADriftThatFailsOnlyWhereThereIsNoMass() {
    StationaryLaw law =
        law("(-x*exp(-x^2/2) - (x-10)*exp(-(x-10)^2/2)) / (exp(-x^2/2) + exp(-(x-10)^2/2))");
    assertThat(law.mean()).isCloseTo(5, within(1e-9));
  }

  @Test
  void takesADensityThatIsUnboundedAtAWall() {
    LineDiffusion beta = new LineDiffusion("b", x -> -0.5 / x - 2 / (1 - x), 1, 0, 1);
    assertThat(StationaryLaw.of(beta).mean()).isCloseTo(0.5 / 3.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0, no stationary law",
    "1, no stationary law",
    "x, no stationary law",
    "-x^2, no stationary law",
    "exp(x), no stationary law",
    "-exp(x), no stationary law",
    "sin(x), no stationary law",
    "-x + 1e-6 * x^3, no stationary law",
    "-x * exp(-x^2), no stationary law",
    "-x / (1 + x^2), no stationary law",
    "-2 * x / (1 + x^2), no finite mean",
    "-2.1 * x / (1 + x^2), too far",
    "2 / x - x, unbounded",
    "-2 / x - x, unbounded",
    "-sqrt(x), not a finite number",
    "-x * sqrt(x^2 - 1), not a finite number",
    "log(-1), not a finite number"
  })
  void refusesADriftWithNoUsableLaw(String drift, String reason) {
    assertThatThrownBy(() -> law(drift))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
