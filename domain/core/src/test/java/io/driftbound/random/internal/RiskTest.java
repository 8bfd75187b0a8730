package io.driftbound.random.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiskTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9, 0.99, 0.9999})
  void theSharesOfABudgetSumToIt(double level) {
    Risk budget = Risk.atLevel(level);
    double sum = 0;
    for (Risk end : Collections.nCopies(2, budget.eachEnd())) {
      for (int theorem = 1; theorem <= 5; theorem++) {
        sum += theorem * end.among(5).among(theorem).chance();
      }
    }
    assertThat(sum).isCloseTo(1 - level, withinPercentage(1e-10));
    assertThat(budget.among(0)).isEqualTo(budget);
    assertThat(Math.exp(-budget.surprise())).isCloseTo(1 - level, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 29, 30, 31, 60, 1000})
  void theQuantileIsStudents(int degrees) {
    TDistribution student = new TDistribution(degrees);
    assertThat(Risk.USUAL.eachEnd().quantile(degrees))
        .isCloseTo(student.inverseCumulativeProbability(0.995), within(2e-6));
    assertThat(Risk.atLevel(1 - 1e-6).quantile(degrees))
        .isCloseTo(student.inverseCumulativeProbability(1 - 1e-6), withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 99, Double.NaN})
  void aLevelIsAProbability(double level) {
    assertThatThrownBy(() -> Risk.atLevel(level)).isInstanceOf(IllegalArgumentException.class);
  }
}
