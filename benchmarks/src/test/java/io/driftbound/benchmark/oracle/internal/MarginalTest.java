package io.driftbound.benchmark.oracle.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quadrature against closed forms. */
class MarginalTest {
  private static final NormalLaw STANDARD = new NormalLaw(0, 1);

  private static void assertHolds(Truth truth, double expected) {
    assertThat(expected).isBetween(truth.low(), truth.high());
    assertThat(truth.high() - truth.low()).isLessThan(0.002 + 1e-4 * expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2000, -0.3, 0, 0.05, 40})
  void aShiftIsItsOwnDistance(double shift) {
    Marginal law = Marginal.of(STANDARD, Link.IDENTITY).placed(7, 3);
    assertHolds(law.distanceFrom(new NormalLaw(7 + 3 * shift, 3)), Math.abs(shift));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.5, 1.1, 30})
  void aStretchMovesEachPointInProportion(double sd) {
    assertHolds(
        Marginal.of(STANDARD, Link.IDENTITY).distanceFrom(new NormalLaw(0, sd)),
        Math.abs(sd - 1) * Math.sqrt(2 / Math.PI));
  }

  /** E|exp(sZ) − exp(Z)| = |h(s) − h(1)|, where h(s) = exp(s²/2)(2Φ(s) − 1). */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.5, 5})
  void lognormalLawsWithOneMedian(double sd) {
    DoubleUnaryOperator h = s -> Math.exp(s * s / 2) * (2 * Normal.cdf(s) - 1);
    assertHolds(
        Marginal.of(STANDARD, Link.EXP).distanceFrom(new NormalLaw(0, sd)),
        Math.abs(h.applyAsDouble(sd) - h.applyAsDouble(1)) / Math.sqrt(Math.E * (Math.E - 1)));
  }

  @Test
  void aFarModeIsCarriedAllTheWay() {
    Marginal law =
        new Mixture(
                List.of(
                    new Mixture.Part(0.5, STANDARD), new Mixture.Part(0.5, new NormalLaw(10, 1))))
            .marginal();
    assertHolds(law.distanceFrom(STANDARD), 5 / Math.sqrt(26));
  }

  @Test
  void aGridRecoversACorrelatedGaussianAndASumOverIt() {
    Grid grid =
        new Grid(
            x -> STANDARD.logDensity(x[0]) + new NormalLaw(x[0], 1).logDensity(x[1]),
            new Span(-30, 30, 0.7),
            new Span(-30, 30, 1));
    Marginal lognormal = grid.along(0, Link.EXP);
    assertThat(lognormal.mean()).isCloseTo(Math.exp(0.5), within(1e-8));
    assertThat(lognormal.sd()).isCloseTo(Math.sqrt(Math.E * (Math.E - 1)), within(1e-8));
    assertHolds(lognormal.distanceFrom(STANDARD), 0);
    assertHolds(
        grid.along(1, Link.IDENTITY).distanceFrom(new NormalLaw(1, Math.sqrt(2))), Math.sqrt(0.5));
    Marginal sum = grid.mixtures(x -> List.of(new NormalLaw(x[0] + x[1], 2))).get(0);
    assertHolds(sum.distanceFrom(new NormalLaw(0, 6)), Math.sqrt(2 / Math.PI));
  }

  @Test
  void aGridRefusesABoxThatCutsOffMass() {
    assertThatThrownBy(() -> new Grid(x -> STANDARD.logDensity(x[0]), new Span(-3, 30, 1)))
        .isInstanceOf(Unsolved.class);
  }
}
