package io.driftbound.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftbound.failure.internal.Words;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BracketTest {
  private static final UpperBound NONE = UpperBound.absent("no proof");

  @Test
  void aSumTakesTheWeakestBasisAndAnyAbsence() {
    assertThat(UpperBound.proved(1).plus(UpperBound.estimated(2)))
        .isEqualTo(UpperBound.estimated(3));
    assertThat(UpperBound.assumed(1).times(UpperBound.estimated(2)))
        .isEqualTo(UpperBound.assumed(2));
    assertThat(UpperBound.proved(1).plus(NONE)).isEqualTo(NONE);
    assertThat(NONE.min(UpperBound.assumed(5))).isEqualTo(UpperBound.assumed(5));
  }

  @Test
  void aBoundIsNeverNotANumber() {
    assertThatThrownBy(() -> UpperBound.proved(Double.NaN))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(UpperBound.proved(1e300).times(1e300)).isInstanceOf(UpperBound.Absent.class);
  }

  @Test
  void anEstimateCannotBeFiledAsAProof() {
    assertThatThrownBy(() -> Bracket.unknown("none").withProved(UpperBound.estimated(1)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({"0.1, EXCEEDS", "0.25, UNDECIDED", "0.35, WITHIN"})
  void theVerdictUsesTheSmallerUpperBound(double tolerance, Verdict verdict) {
    assertThat(
            new Bracket(OptionalDouble.of(0.2), UpperBound.estimated(0.4), UpperBound.proved(0.3))
                .against(tolerance))
        .isEqualTo(verdict);
  }

  @Test
  void printedBoundsAreRoundedOutwards() {
    assertThat(Words.roundedUp(0.03301, 2)).isEqualTo("0.034");
    assertThat(Words.roundedDown(0.4299, 2)).isEqualTo("0.42");
    assertThat(Words.roundedUp(3.01e12, 2)).isEqualTo("3.1e+12");
  }
}
