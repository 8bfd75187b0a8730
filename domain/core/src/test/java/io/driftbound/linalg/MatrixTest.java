package io.driftbound.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MatrixTest {
  private static final Matrix COMPACT = Matrix.diagonal(2, -3);
  private static final Matrix WHOLE = Matrix.copyOf(new double[] {2, 0}, new double[] {0, -3});

  @Test
  void aDiagonalMatrixIsTheSameHoweverItIsKept() {
    Matrix other = Matrix.copyOf(new double[] {1, 4}, new double[] {5, 7});
    assertThat(COMPACT).isEqualTo(WHOLE).hasSameHashCodeAs(WHOLE).hasToString(WHOLE.toString());
    assertThat(COMPACT.times(other)).isEqualTo(WHOLE.times(other));
    assertThat(other.times(COMPACT)).isEqualTo(other.times(WHOLE));
    assertThat(COMPACT.plus(other)).isEqualTo(WHOLE.plus(other));
    assertThat(COMPACT.transposeTimes(new double[] {1, 2})).containsExactly(2, -6);
    assertThat(COMPACT.column(1)).containsExactly(0, -3);
    assertThat(WHOLE.isDiagonal()).isTrue();
    assertThat(other.isDiagonal()).isFalse();
    assertThatThrownBy(() -> COMPACT.get(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aHugeDiagonalMatrixTakesLittleMemory() {
    Matrix identity = Matrix.identity(1_000_000);
    assertThat(identity.trace()).isEqualTo(1_000_000);
    assertThat(identity.isDiagonal()).isTrue();
  }
}
