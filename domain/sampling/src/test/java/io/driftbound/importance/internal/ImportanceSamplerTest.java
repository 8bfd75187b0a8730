package io.driftbound.importance.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.internal.Estimate;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.sampler.internal.Proposal;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.Schedule;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.WeightedSample;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class ImportanceSamplerTest {
  private static final double SHAPE = 6;
  private static final Schedule ANY = new Schedule(100, 100, Schedule.Precision.USUAL);
  private static final Proposal WIDE = StudentMixture.about(new double[] {1.5}, 3);

  @Test
  void itsMeansAreExactWithinTheirErrors() {
    SamplingContext context = Posteriors.context(Posteriors.of(Posteriors.logGamma(SHAPE)), 1);
    Estimate mean =
        ImportanceSampler.of("", context, WIDE, Weigher.of(context), ANY)
            .extendTo(20_000)
            .sample()
            .mean(draw -> draw.z()[0]);
    assertThat(mean.error()).isLessThan(0.005);
    assertThat(mean.value()).isCloseTo(Gamma.digamma(SHAPE), within(4 * mean.error()));
  }

  @Test
  void aFewExactDrawsTakeOutAStandInsBias() {
    Target exact = Posteriors.standard(1);
    CubicSurrogate skewed = new CubicSurrogate(new SkewTensor(List.of(Matrix.diagonal(0.1))), 0);
    WeightedSample sample =
        ImportanceSampler.of(
                "",
                Posteriors.context(Posteriors.of(exact), 1),
                StudentMixture.about(new double[1], 30),
                new ImportanceSampler.StandIn(
                    Weigher.of(skewed), skewed.beside(exact), 100, 100_000),
                ANY)
            .extendTo(1000)
            .sample();

    Estimate mean = sample.mean(draw -> draw.z()[0]);
    assertThat(mean.value()).isCloseTo(0, within(4 * mean.error()));
    assertThat(Vectors.dot(sample.plainWeights(), Images.transposed(sample.points())[0]))
        .isGreaterThan(6 * mean.error());
  }
}
