package io.driftbound.importance.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.weights.internal.Draw;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only draws that are both far out and all but weightless are moved. */
class FarDrawsTest {
  private static final Draw USUAL = draw(1, 0);

  private static Draw draw(double z, double logWeight) {
    return Draw.at(new double[] {z, 2}, new double[] {-3 * z, 1}, logWeight, 0);
  }

  @Test
  void aFarDrawWithAnyWeightToSpeakOfStays() {
    Draw far = draw(1e30, -40);
    assertThat(FarDraws.tamed(List.of(USUAL, far, draw(3, -500)))).element(1).isSameAs(far);
  }

  @Test
  void aNearDrawStaysHoweverLightItIs() {
    List<Draw> draws = List.of(USUAL, draw(14, -500));
    assertThat(FarDraws.tamed(draws)).isEqualTo(draws);
  }

  /** The range is from −5 to 5, and the draw comes to a thousand ranges beyond its end. */
  @ParameterizedTest
  @ValueSource(doubles = {1e100, -1e100})
  void aFarLightDrawIsBroughtInWithItsWeight(double z) {
    List<Draw> tamed = FarDraws.tamed(List.of(USUAL, draw(z, -500)));
    assertThat(tamed.get(0)).isSameAs(USUAL);
    assertThat(tamed.get(1).z()).containsExactly(Math.signum(z) * 10_005, 2);
    assertThat(tamed.get(1).logWeight()).isEqualTo(-500);
    assertThat(Vectors.norm(tamed.get(1).driftError())).isZero();
  }
}
