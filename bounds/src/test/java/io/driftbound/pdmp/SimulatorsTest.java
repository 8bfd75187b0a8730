package io.driftbound.pdmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.chain.ChainLoop;
import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.process.LongRun;
import io.driftbound.process.SampledProcess;
import io.driftbound.process.TestFunction;
import io.driftbound.progress.Progress;
import io.driftbound.quadrature.internal.Quadrature;
import io.driftbound.rates.internal.LineRates;
import io.driftbound.target.Gaussian;
import io.driftbound.target.GaussianMixture;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorsTest {
  private static final Matrix MASS =
      Matrix.copyOf(new double[] {0.7, -0.3}, new double[] {-0.3, 2});

  private final Gaussian normal = LongRun.correlated();
  private final GaussianMixture mixture = new GaussianMixture(2, 1);
  private final Matrix mixtureCovariance =
      Matrix.copyOf(new double[] {2, 0.5}, new double[] {0.5, 1.25});

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void zigZagsOnAGaussianByInversion(double refresh) {
    ZigZag process = new ZigZag(SwitchingRates.of(normal), refresh);
    assertThat(process.method()).startsWith("inversion");
    LongRun.of(process, 2, 2, 40_000).hasMoments(normal.mean(), normal.covariance());
  }

  @Test
  void zigZagsOnAMixtureByThinning() {
    ZigZag process = new ZigZag(SwitchingRates.of(mixture::gradient, 1), 0);
    assertThat(process.method()).startsWith("thinning");
    LongRun.of(process, 2, 2, 40_000).hasMoments(new double[2], mixtureCovariance);
  }

  @Test
  void zigZagsWithApproximateRates() {
    LineRates rates =
        new LineRates(x -> Math.max(0, x), x -> Math.max(0, -x) + 0.2, new double[0], 1);
    LongRun.of(new ZigZag(rates, 0), 1, 2, 40_000)
        .hasMoments(new double[] {0.2}, Matrix.identity(1));
  }

  @Test
  void stopsOnARateAboveItsBound() {
    ZigZag understated = new ZigZag(SwitchingRates.of(normal::gradient, 0.5), 0);
    assertThatThrownBy(() -> LongRun.of(understated, 2, 1, 100))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("thinning bound");
    assertThatThrownBy(() -> LongRun.of(new PdmpSimulator(new Telegraph(0), 1), 1, 1, 100))
        .hasMessageContaining("thinning bound");
  }

  @Test
  void stepsAsAChainOfIndependentCopies() {
    SampledProcess<ZigZag.State> chain =
        new SampledProcess<>(new ZigZag(SwitchingRates.of(normal), 0), 5);
    ChainLoop loop = new ChainLoop(LongRun.random(), Progress.SILENT, "");
    new LongRun(loop.run(chain, chain.init(new double[4000][2]), 8).positions())
        .hasMoments(normal.mean(), normal.covariance());
  }

  @Test
  void followsTheExactHamiltonianFlow() {
    RandomisedHmc exact = RandomisedHmc.exact(normal, MASS, 0.6, LongRun.ALGEBRA);
    RandomisedHmc fine = RandomisedHmc.leapfrog(normal::gradient, MASS, 0.6, 1e-3, LongRun.ALGEBRA);
    assertThat(LongRun.of(fine, 2, 0.05, 1).draws()[0])
        .containsExactly(LongRun.of(exact, 2, 0.05, 1).draws()[0], within(1e-4));
    LongRun.of(exact, 2, 2, 40_000).hasMoments(normal.mean(), normal.covariance());
  }

  @Test
  void leapfrogsElsewhereAndSaysSo() {
    RandomisedHmc process =
        RandomisedHmc.leapfrog(mixture::gradient, MASS, 0.6, 0.1, LongRun.ALGEBRA);
    assertThat(process.method()).startsWith("leapfrog");
    LongRun.of(process, 2, 2, 20_000).hasMoments(new double[2], mixtureCovariance);
  }

  @Test
  void switchesWithABetaLaw() {
    // Beta(1.5, 2.5) has mean 3/8 and variance 3/64.
    SwitchingFlow flow = new SwitchingFlow(2, 4, 3, 5, 1);
    LongRun.of(new PdmpSimulator(flow, 1), 1, 0.5, 40_000)
        .hasMean(x -> x[0] <= 1.5 ? 1 : 0, flow.cumulative(1.5))
        .hasMoments(new double[] {2}, Matrix.diagonal(0.75));
  }

  @Test
  void thinsRatesThatDependOnPosition() {
    LongRun.of(new PdmpSimulator(new Telegraph(1), 1), 1, 2, 40_000)
        .hasMoments(new double[1], Matrix.identity(1));
  }

  @Test
  void hasAGeneratorOfMeanZero() {
    // Given X = x, the mode is 1 with probability (x − rest₀)/m.
    SwitchingFlow flow = new SwitchingFlow(2, 4, 3, 5, 1);
    IntFunction<TestFunction> function = mode -> x -> Math.sin(x[0] + mode) + 3 * mode;
    DoubleUnaryOperator integrand =
        x -> {
          double on = (x - 0.5) / 4;
          double[] at = {x};
          return flow.density(x)
              * (on * flow.generator(function, at, 1) + (1 - on) * flow.generator(function, at, 0));
        };
    assertThat(Quadrature.integral(integrand, 0.5, 4.5)).isCloseTo(0, within(1e-8));
  }

  /** The zig-zag on N(0, 1) as a general process, with its ceiling scaled. */
  private record Telegraph(double honesty) implements Pdmp {
    @Override
    public int modes() {
      return 2;
    }

    @Override
    public double[] field(double[] x, int mode) {
      return new double[] {2 * mode - 1};
    }

    @Override
    public double[] flow(double[] x, int mode, double time) {
      return Vectors.plus(x, time, field(x, mode));
    }

    @Override
    public double rate(double[] x, int from, int to) {
      return Math.max(0, Vectors.dot(x, field(x, from)));
    }

    @Override
    public double rateCeiling(double[] x, int mode, double horizon) {
      return honesty * (Math.abs(x[0]) + horizon);
    }
  }
}
