package io.driftbound.hmc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.driftbound.chain.ChainLoop;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Images;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.target.Target;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernel keeps its target, whatever map it works in. */
class HmcKernelTest {
  private static final int COPIES = 4000;
  private static final double SHAPE = 2.5;
  private static final HmcKernel.Effort WHOLE_STEPS = new HmcKernel.Effort(512, 0);

  private static final Target NARROW = Posteriors.normal(new double[1], Matrix.diagonal(0.01));

  /** The integrator is exact for N(0, I), so only a map that is wrong leaves an energy error. */
  private static final Chart HALF_AS_WIDE = Chart.diagonal(new double[1], new double[] {0.5});

  /** x = sinh z, whose Jacobian a kernel must allow for. */
  private record Sinh() implements Transformation {
    @Override
    public Image at(double[][] z) {
      return new Image(
          each(z, s -> Math.sinh(z[s][0])),
          Vectors.of(z.length, s -> Math.log(Math.cosh(z[s][0]))),
          slopes -> each(z, s -> slopes[s][0] * Math.cosh(z[s][0]) + Math.tanh(z[s][0])),
          slopes -> each(z, s -> (slopes[s][0] - Math.tanh(z[s][0])) / Math.cosh(z[s][0])));
    }

    @Override
    public double[][] inward(double[][] points) {
      return each(points, s -> Math.log(points[s][0] + Math.hypot(1, points[s][0])));
    }

    private static double[][] each(double[][] points, IntToDoubleFunction entry) {
      return Images.transposed(new double[][] {Vectors.of(points.length, entry)});
    }
  }

  static Stream<Transformation> maps() {
    return Stream.of(
        Chart.identity(1), Chart.diagonal(new double[] {0.7}, new double[] {0.7}), new Sinh());
  }

  /** Four standard errors, which chance passes once in 16,000. */
  @ParameterizedTest
  @MethodSource("maps")
  void independentCopiesReachTheExactMoments(Transformation map) {
    HmcKernel kernel =
        new HmcKernel(Posteriors.logGamma(SHAPE), map, 0.3, 2, new HmcKernel.Effort(64, 0));
    HmcKernel.Points end =
        new ChainLoop(Posteriors.stream(1), Progress.SILENT, "")
            .run(kernel, kernel.init(new double[COPIES][1]), 30);

    double[] x = Images.transposed(map.outward(end.positions()))[0];
    Estimate mean = Estimate.of(x);
    Estimate variance =
        Estimate.of(Vectors.of(COPIES, s -> Math.pow(x[s] - Gamma.digamma(SHAPE), 2)));
    assertThat(mean.value()).isCloseTo(Gamma.digamma(SHAPE), within(4 * mean.error()));
    assertThat(variance.value()).isCloseTo(Gamma.trigamma(SHAPE), within(4 * variance.error()));
  }

  @Test
  void aStepPastTheLimitOfStabilityDivergesAndMovesNothing() {
    HmcKernel kernel = new HmcKernel(NARROW, Chart.identity(1), 1, 80, WHOLE_STEPS);
    HmcKernel.Points next =
        kernel.step(kernel.init(new double[][] {{1}, {-1}}), Posteriors.stream(1));
    assertThat(next.divergences()).isEqualTo(2);
    assertThat(next.positions()).isDeepEqualTo(new double[][] {{1}, {-1}});
  }

  @Test
  void theEnergyErrorFallsAsTheSquareOfTheStep() {
    DoubleUnaryOperator rejection =
        step -> {
          HmcKernel kernel =
              new HmcKernel(Posteriors.standard(1), HALF_AS_WIDE, step, 2, WHOLE_STEPS);
          RandomStream random = Posteriors.stream(2);
          double[][] starts =
              Stream.generate(() -> Vectors.scaled(2, random.normals(1)))
                  .limit(COPIES)
                  .toArray(double[][]::new);
          return 1 - kernel.step(kernel.init(starts), random).acceptance();
        };
    assertThat(rejection.applyAsDouble(0.04) / rejection.applyAsDouble(0.02))
        .isCloseTo(4, withinPercentage(10));
  }
}
