package io.driftbound.importance.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Posteriors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The radius of a multivariate t, which no covariance can follow. */
class RadialFitTest {
  private static final int D = 80;
  private static final int SIZE = 2000;
  private static final StudentMixture NEARLY_NORMAL =
      StudentMixture.about(new double[D], 2 * (4 + D));

  /** Twice a normal vector, over the root of a χ² by its degrees of freedom. */
  private static double[][] student(int degrees) {
    RandomStream random = Posteriors.stream(1);
    return Stream.generate(
            () ->
                Vectors.scaled(
                    2 * Math.sqrt(degrees) / Vectors.norm(random.normals(degrees)),
                    random.normals(D)))
        .limit(SIZE)
        .toArray(double[][]::new);
  }

  /** The width's standard error is about 1/√(2νn), which is at most 0.8%. */
  @ParameterizedTest
  @ValueSource(ints = {4, 9, 22})
  void itFindsTheDegreesAndTheWidth(int degrees) {
    StudentMixture found =
        RadialFit.heavier(NEARLY_NORMAL, student(degrees), new double[SIZE]).orElseThrow();
    assertThat(found.degrees()).isEqualTo(degrees);
    assertThat(Math.exp(found.parts().get(0).logVolume() / D)).isCloseTo(2, withinPercentage(3.2));
  }

  @Test
  void itFollowsTheWeightsAndNotThePoints() {
    double[][] points = student(4);
    double[] logWeights =
        Vectors.of(
            SIZE,
            s -> {
              double square = Vectors.dot(points[s], points[s]) / 4;
              return (4 + D) / 2.0 * Math.log1p(square / 4)
                  - (14 + D) / 2.0 * Math.log1p(square / 14);
            });
    assertThat(RadialFit.heavier(NEARLY_NORMAL, points, logWeights).orElseThrow().degrees())
        .isEqualTo(14);
  }

  @Test
  void aLawThatIsOnlyWiderGetsNoHeavierTails() {
    assertThat(RadialFit.heavier(NEARLY_NORMAL, student(1000), new double[SIZE])).isEmpty();
  }
}
