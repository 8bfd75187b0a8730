package io.driftbound.theorem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.certificate.Basis;
import io.driftbound.certificate.UpperBound;
import io.driftbound.contraction.StronglyConcave;
import io.driftbound.diffusion.DriftError;
import io.driftbound.expression.internal.Expression;
import io.driftbound.line.LawPair;
import io.driftbound.line.LineDiffusion;
import io.driftbound.target.GaussianMixture;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightedDriftTheoremTest {
  private static DoubleUnaryOperator parsed(String drift) {
    return Expression.parse(drift).asFunctionOf("x");
  }

  private static LawPair laws(String drift, String approximate) {
    return LawPair.of(parsed(drift), parsed(approximate));
  }

  /** Each distance is the change in the mean, in closed form. */
  @ParameterizedTest
  @CsvSource({
    "-x, -x + 0.1, 0.1",
    "-x, 300 - x, 300",
    "1e6 - x, 1e6 + 0.5 - x, 0.5",
    "-1e8 * (x - 1234.5), -1e8 * (x - 1234.5) + 1e4, 1e-4",
    "-1e20 * x, -1e20 * x + 1e10, 1e-10",
    "-1e-20 * x, -1e-20 * x + 1e-10, 1e10",
    "-x + 1.5 * tanh(1.5 * x), -x + 1.5 * tanh(1.5 * x) + 0.25, 0.787536097526179",
    "-x + 200 * tanh(200 * x), -x + 200 * tanh(200 * x) + 0.001, 39.4760640449808",
    "-x + 50 * tanh(50 * x), -x - 50, 50",
    "-4 * x / (3 + x^2), -4 * (x - 1) / (3 + (x - 1)^2), -1",
    "-abs(x) / x, -abs(x) / x + 0.5, 1.3333333333333333",
    "1 - exp(x), 2 - exp(x), 1",
    "2 / sqrt(x)^2 - 1, 3 / sqrt(x)^2 - 1, 1"
  })
  void matchesTheExactDistance(String drift, String approximate, double signed) {
    LawPair laws = laws(drift, approximate);
    double exact = Math.abs(signed);
    double bound = new WeightedDriftTheorem(laws).w1().known().orElseThrow().value();
    assertThat(laws.distance()).isCloseTo(exact, withinPercentage(1e-4));
    // A negative distance marks a drift error that changes sign, where the bound is not tight.
    assertThat(bound).isBetween(exact, exact * (signed > 0 ? 1 + 1e-5 : 3));
  }

  @Test
  void refutesThePrintedConcavityOfTheMixture() {
    LawPair laws =
        laws("-x + 0.95 * tanh(0.95 * x)", "-x + 0.95 * tanh(0.95 * x) + 0.1 * exp(-8 * x^2)");
    DriftError error = new DriftError.Pointwise(laws.mean(laws::driftError));
    UpperBound printed = new DriftTheorem(StronglyConcave.declared(1 - 1.9 / 4), error).w1();
    UpperBound corrected =
        new DriftTheorem(new GaussianMixture(1.9).concavity().orElseThrow(), error).w1();
    assertThat(laws.distance()).isCloseTo(0.0349999, within(5e-8));
    assertThat(printed.known().orElseThrow().value()).isCloseTo(0.0302035, within(5e-8));
    assertThat(corrected.known().orElseThrow().value()).isGreaterThan(laws.distance());
  }

  @Test
  void reachesAHeavyTailFarPastTheOriginalsMass() {
    // With τ = 1 the bound is E|X − 3X/(2 + X²)| under Student's t with 2 degrees of freedom.
    LawPair laws = laws("-x", "-3 * x / (2 + x^2)");
    double bound = 8 / Math.sqrt(27) - Math.sqrt(0.5);
    assertThat(laws.distance()).isCloseTo(Math.sqrt(2) - Math.sqrt(2 / Math.PI), within(1e-8));
    assertThat(new WeightedDriftTheorem(laws).w1().known().orElseThrow().value())
        .isCloseTo(bound, within(1e-6));
  }

  @Test
  void coversReflectionInAnInterval() {
    LawPair laws = LawPair.of(new LineDiffusion("b", x -> 0, 1, 0, 1), "b~", x -> 1);
    assertThat(laws.distance()).isCloseTo(0.0819767, within(5e-8));
    assertThat(new WeightedDriftTheorem(laws).w1().known().orElseThrow().value())
        .isCloseTo(0.0819767, within(5e-8));
    assertThat(laws.original().contraction().steinFactor().known().orElseThrow().value())
        .isCloseTo(0.125, within(1e-8));
  }

  @Test
  void isUnchangedByRescalingTime() {
    LineDiffusion fast = new LineDiffusion("b", x -> -7 * x * x * x, 7, -1, 5);
    LineDiffusion slow = new LineDiffusion("b", x -> -x * x * x, 1, -1, 5);
    UpperBound bound = new WeightedDriftTheorem(LawPair.of(slow, "b~", x -> -x)).w1();
    assertThat(
            new WeightedDriftTheorem(LawPair.of(fast, "b~", x -> -7 * x))
                .w1()
                .known()
                .orElseThrow()
                .value())
        .isCloseTo(bound.known().orElseThrow().value(), withinPercentage(1e-7));
    assertThat(bound.known().orElseThrow().basis()).isEqualTo(Basis.ESTIMATED);
  }

  @Test
  void staysAboveTheDistanceForRandomDrifts() {
    Random random = new Random(4);
    for (int trial = 0; trial < 8; trial++) {
      double[] c = random.doubles(6, -3, 3).toArray();
      DoubleUnaryOperator drift = x -> -x + c[0] * Math.sin(c[1] * x) + c[2] * Math.tanh(x);
      LawPair laws =
          LawPair.of(drift, x -> drift.applyAsDouble(x) + c[3] * Math.cos(c[4] * x + c[5]));
      double weighted = new WeightedDriftTheorem(laws).w1().known().orElseThrow().value();
      DriftError uniform = new DriftError.Uniform(laws.supremum(laws::driftError));
      assertThat(weighted)
          .isBetween(
              laws.distance(),
              new DriftTheorem(laws.original().contraction(), uniform)
                  .w1()
                  .known()
                  .orElseThrow()
                  .value());
    }
  }
}
