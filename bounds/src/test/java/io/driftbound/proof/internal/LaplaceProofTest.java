package io.driftbound.proof.internal;

import static io.driftbound.regression.Regression.ALGEBRA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.EstimatedBracket;
import io.driftbound.estimate.internal.GaussianPartner;
import io.driftbound.glm.Family;
import io.driftbound.glm.internal.Expansion;
import io.driftbound.glm.internal.GaussianPrior;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.LaplaceFit;
import io.driftbound.glm.internal.Likelihood;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.progress.Progress;
import io.driftbound.random.internal.Risk;
import io.driftbound.regression.ExactLine;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import io.driftbound.rows.RowBlock;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** The whole proof against the truth, on seeded random problems. */
class LaplaceProofTest {

  @Test
  void isNeverUnderTheExactDistancesInOneDimension() {
    int checked = 0;
    int tight = 0;
    for (long seed = 0; seed < 900; seed++) {
      Regression problem = Regression.random(seed, 1);
      WhitenedGlm model = problem.tryFit().orElse(null);
      if (model != null) {
        LaplaceProof proof = LaplaceProof.of(model, ALGEBRA);
        ExactLine exact = problem.exact(model.map());
        assertThat(proof.w1().orInfinity())
            .as("W1, seed %d", seed)
            .isGreaterThan(exact.w1() - ExactLine.ERROR);
        assertThat(proof.w2().orInfinity())
            .as("W2, seed %d", seed)
            .isGreaterThan(exact.w2() - ExactLine.ERROR);
        checked++;
        tight += proof.w1().orInfinity() < 2 * exact.w1() ? 1 : 0;
      }
    }
    assertThat(checked).isGreaterThan(800);
    assertThat(tight).as("proofs close enough to the truth for a fault to show").isGreaterThan(200);
  }

  @Test
  void isNeverUnderTheLowerBracketInMoreDimensions() {
    int checked = 0;
    int tight = 0;
    for (long seed = 0; seed < 300; seed++) {
      WhitenedGlm model = Regression.random(seed, 2 + (int) (seed % 4)).tryFit().orElse(null);
      if (model != null) {
        LaplaceProof proof = LaplaceProof.of(model, ALGEBRA);
        WeightedSample sample =
            Sampled.draws(Sampled.posterior(model), Regression.stream(seed), OptionalInt.of(400))
                .sample();
        double lower =
            new EstimatedBracket(sample, GaussianPartner.standard(model.dimension()))
                .distances(Risk.USUAL.eachEnd())
                .w1()
                .lower()
                .orElseThrow();
        assertThat(proof.w1().orInfinity())
            .as("seed %d", seed)
            .isGreaterThanOrEqualTo(lower)
            .isLessThanOrEqualTo(proof.w2().orInfinity());
        checked += proof.w2().known().isPresent() ? 1 : 0;
        tight += proof.w1().orInfinity() < 5 * lower ? 1 : 0;
      }
    }
    assertThat(checked).as("problems with a proof").isGreaterThan(250);
    assertThat(tight).as("proofs close enough to the truth for a fault to show").isGreaterThan(100);
  }

  @Test
  void aGaussianPosteriorIsAtDistanceZero() {
    Regression problem =
        Regression.of(
            Family.gaussian(3),
            new double[][] {{1, 2}, {1, -1}, {1, 40}},
            new double[] {1, 5, 2},
            10);
    assertThat(LaplaceProof.of(problem.fit(), ALGEBRA).w2().orInfinity()).isLessThan(1e-10);
  }

  @Test
  void allowsForAGradientLeftAtTheMode() {
    WhitenedGlm exact =
        Regression.of(
                Family.gaussian(1),
                new double[][] {{1}},
                new double[] {0},
                Double.POSITIVE_INFINITY)
            .fit();
    Glm shifted = exact.glm().convert(new AffineMap(new double[] {0.25}, Matrix.identity(1)));
    Expansion off =
        new Expansion(
            shifted.curvature(new double[1]).gradient(),
            Matrix.identity(1),
            new double[1],
            Optional.empty(),
            1);
    assertThat(
            LaplaceProof.of(new WhitenedGlm(shifted, exact.map(), off), ALGEBRA).w1().orInfinity())
        .isBetween(0.25, 0.2501);
  }

  @Test
  void aRowWhoseWeightUnderflowsAtTheModeIsStillAWall() {
    RowBlock row =
        new RowBlock(
            new double[][] {{1}},
            new double[] {1},
            new double[] {1},
            new double[] {39},
            new double[0][],
            new long[1]);
    Glm glm =
        new Glm(
            Regression.ENGINE.hold(List.of(row)),
            1,
            new Likelihood(Family.probit(), new ScalarKernel()),
            GaussianPrior.isotropic(1, 13));
    double truth =
        new ExactLine(z -> Family.probit().logLikelihood(1, 39 + 13 * z) - z * z / 2).w1();
    WhitenedGlm model = new LaplaceFit(ALGEBRA, Progress.SILENT).whiten(glm, List.of("x"));
    assertThat(LaplaceProof.of(model, ALGEBRA).w1().orInfinity())
        .isFinite()
        .isGreaterThan(truth)
        .isGreaterThan(0.004);
  }

  @Test
  void allowsForTheRoundingOfAHugeLinearPredictor() {
    for (long seed = 0; seed < 20; seed++) {
      double[] y =
          Arrays.stream(Regression.stream(seed).normals(30))
              .map(noise -> 1e9 + 0.01 * noise)
              .toArray();
      WhitenedGlm model =
          Regression.of(
                  Family.gaussian(0.01),
                  Matrix.of(30, 1, (i, j) -> 1).toArray(),
                  y,
                  Double.POSITIVE_INFINITY)
              .fit();
      double shift =
          Arrays.stream(y).map(value -> value - model.map().origin()[0]).average().orElseThrow();
      assertThat(LaplaceProof.of(model, ALGEBRA).w1().orInfinity())
          .isBetween(Math.abs(shift) / model.map().scale(0), 1e-3);
    }
  }

  @Test
  void holdsWithoutTheTensor() {
    int checked = 0;
    for (long seed = 0; seed < 60; seed++) {
      Regression problem = Regression.random(seed, 1);
      WhitenedGlm model = problem.tryFit().orElse(null);
      if (model != null) {
        UpperBound w2 = LaplaceProof.of(ProofStepsTest.withoutTensor(model), ALGEBRA).w2();
        assertThat(w2.orInfinity())
            .as("seed %d", seed)
            .isGreaterThan(problem.exact(model.map()).w2() - ExactLine.ERROR);
        checked += w2.known().isPresent() ? 1 : 0;
      }
    }
    assertThat(checked).as("problems with a proof").isGreaterThan(50);
  }

  @Test
  void thePapersGlobalBoundMatchesItsFormulaAndHolds() {
    Regression problem =
        Regression.of(
            Family.logistic(), new double[][] {{1}, {2}, {-1}}, new double[] {1, 1, 0}, 0.5);
    WhitenedGlm model = problem.fit();
    double sd = model.map().scale(0);
    double bound = GlobalBias.of(model, model.map().axes(), ALGEBRA).orInfinity();
    assertThat(bound)
        .isCloseTo(1 / (6 * Math.sqrt(3)) * (1 + 8 + 1) * sd * sd / (2 * 4), within(1e-8))
        .isGreaterThan(sd * problem.exact(model.map()).w1());
  }

  @Test
  void thePapersGlobalBoundIsAbsentWhereItsConstantsAreInfinite() {
    double[][] x = {{1}, {1}};
    for (Regression problem :
        List.of(
            Regression.of(Family.poisson(), x, new double[] {1, 3}, 1),
            Regression.of(Family.logistic(), x, new double[] {1, 0}, Double.POSITIVE_INFINITY))) {
      WhitenedGlm model = problem.fit();
      assertThat(GlobalBias.of(model, model.map().axes(), ALGEBRA))
          .isInstanceOf(UpperBound.Absent.class);
    }
  }
}
