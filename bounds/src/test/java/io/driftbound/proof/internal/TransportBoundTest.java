package io.driftbound.proof.internal;

import static io.driftbound.regression.Regression.ALGEBRA;
import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.glm.Envelope;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.SkewTensor;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Estimate;
import io.driftbound.random.internal.Risk;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The proofs that use the transport step or the drift error's ceiling, against the truth. */
class TransportBoundTest {
  private static Optional<RadialComparison> radial(WhitenedGlm model) {
    Envelope envelope = model.glm().family().envelope().orElseThrow();
    Bins bins = model.glm().rows().run(new BinPass(envelope, model.dimension())).bins();
    return RadialComparison.of(model, bins, new SafeSpectrum(ALGEBRA));
  }

  private static Regression problem(long seed, int d) {
    return Regression.random(seed, d).repeated(Math.pow(4, seed % 4));
  }

  @Test
  void eachApproximationsBoundsAreAboveItsExactDistances() {
    int[] close = new int[3];
    for (long seed = 0; seed < 300; seed++) {
      Regression problem = problem(seed, 1);
      WhitenedGlm model = problem.tryFit().orElse(null);
      double m = model == null ? 1 : model.expansion().shift()[0];
      // Past this the skew map folds where there is mass, and matching quantiles is not its cost.
      if (Math.abs(m) < 0.2) {
        ExactLine exact = problem.exact(model.map());
        LaplaceProof proof = LaplaceProof.of(model, ALGEBRA);
        List<LaplaceProof.Proved> bounds =
            List.of(
                new LaplaceProof.Proved(proof.w1(), proof.w2()),
                proof.corrected(),
                proof.skew(Math.abs(m) * Math.sqrt(2) / 3));
        List<DoubleUnaryOperator> laws = List.of(g -> g, g -> g + m, g -> g + m * (2 + g * g) / 3);
        for (int k = 0; k < 3; k++) {
          double w1 = exact.costOfMatching(laws.get(k), 1);
          assertThat(bounds.get(k).w1().orInfinity())
              .as("W1 of law %d, seed %d", k, seed)
              .isGreaterThan(w1 - ExactLine.ERROR);
          assertThat(bounds.get(k).w2().orInfinity())
              .as("W2 of law %d, seed %d", k, seed)
              .isGreaterThan(exact.costOfMatching(laws.get(k), 2) - ExactLine.ERROR);
          boolean shows = w1 > 5 * ExactLine.ERROR;
          close[k] += shows && bounds.get(k).w1().orInfinity() < (k == 2 ? 8 : 2) * w1 ? 1 : 0;
        }
      }
    }
    assertThat(IntStream.of(close).min().orElseThrow())
        .as("proofs close enough to the truth for a fault to show: %s", Arrays.toString(close))
        .isGreaterThan(30);
  }

  @Test
  void theCeilingIsAboveTheDriftErrorAndItsSlope() {
    int finite = 0;
    for (long seed = 0; seed < 150; seed++) {
      Regression problem = problem(seed, 1 + (int) (seed % 3));
      RadialComparison radial = problem.tryFit().flatMap(TransportBoundTest::radial).orElse(null);
      if (radial != null) {
        WhitenedGlm model = radial.model();
        SkewTensor skew = model.expansion().skew().orElseThrow();
        DriftCeiling ceiling = new DriftCeiling(radial, skew, 9);
        RandomStream random = Regression.stream(seed);
        for (int trial = 0; trial < 20; trial++) {
          double radius = 9 * random.uniform();
          double[] direction = random.normals(model.dimension());
          double[] z = Vectors.scaled(radius / Vectors.norm(direction), direction);
          if (ceiling.at(radius) < 1e6) {
            Matrix rest =
                Matrix.identity(z.length)
                    .minus(problem.precision(model.map(), z))
                    .minus(skew.along(z));
            assertThat(ceiling.at(radius) + 1e-9)
                .as("seed %d", seed)
                .isGreaterThan(Vectors.norm(problem.driftError(model.map(), z)));
            assertThat(ceiling.restSlope(radius) + 1e-9)
                .as("seed %d", seed)
                .isGreaterThan(ALGEBRA.operatorNorm(rest));
            finite++;
          }
        }
      }
    }
    assertThat(finite).isGreaterThan(2000);
  }

  @Test
  void theNormsHoldUnderAWiderNormalLawAndTheCrudeOneUnderThePosterior() {
    int tooSmallWithoutWidening = 0;
    for (long seed = 0; seed < 120; seed++) {
      Regression problem = problem(seed, 1);
      RadialComparison radial = problem.tryFit().flatMap(TransportBoundTest::radial).orElse(null);
      if (radial != null && radial.driftError(1.4).second() < 10) {
        DoubleUnaryOperator error =
            z -> problem.driftError(radial.model().map(), new double[] {z})[0];
        double wide =
            Math.sqrt(
                new ExactLine(z -> -z * z / 2)
                    .mean(z -> Math.pow(error.applyAsDouble(1.4 * z), 2)));
        double fourth =
            problem.exact(radial.model().map()).mean(z -> Math.pow(error.applyAsDouble(z), 4));

        assertThat(radial.driftError(1.4).second() + 1e-9).as("seed %d", seed).isGreaterThan(wide);
        assertThat(radial.crudeDriftError() + 1e-9).isGreaterThan(Math.pow(fourth, 0.25));
        tooSmallWithoutWidening += radial.driftError(1).second() < wide ? 1 : 0;
      }
    }
    assertThat(tooSmallWithoutWidening).isGreaterThan(30);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 40", "0.1, 150", "0.3, 2"})
  void theChainsGapIsJustUnderItsBound(double step, int steps) {
    Regression problem =
        new Regression(
            Family.logistic(), new double[][] {{1}}, new double[] {0.3}, new double[] {2e5}, 2.5);
    WhitenedGlm model = problem.fit();
    RandomStream random = Regression.stream(1);
    double[] gaps = new double[4000];
    for (int copy = 0; copy < gaps.length; copy++) {
      double chain = 0;
      double taylor = 0;
      for (int n = 0; n < steps; n++) {
        double noise = Math.sqrt(2 * step) * random.normals(1)[0];
        chain += step * (problem.driftError(model.map(), new double[] {chain})[0] - chain) + noise;
        taylor += noise - step * taylor;
      }
      gaps[copy] = Math.abs(chain - taylor);
    }
    Estimate gap = Estimate.of(gaps);

    assertThat(LaplaceProof.of(model, ALGEBRA).chainGap(step, steps).orInfinity())
        .isBetween(gap.upper(Risk.USUAL.eachEnd()), (steps > 2 ? 2.2 : 8) * gap.value());
  }
}
