package io.driftbound.draws.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.approximation.internal.DrawChecks;
import io.driftbound.assessment.internal.Parameter;
import io.driftbound.assessment.internal.ParameterTable;
import io.driftbound.certificate.Basis;
import io.driftbound.certificate.Bracket;
import io.driftbound.glm.Family;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.reference.internal.Reference;
import io.driftbound.regression.Regression;
import io.driftbound.regression.Sampled;
import io.driftbound.sampler.internal.PosteriorDraws;
import io.driftbound.units.internal.View;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Draws of known laws against a posterior that is exactly N(0, I). */
class DrawsErrorTest {
  private static final int D = 3;
  private static final Posterior POSTERIOR =
      Posterior.ofRows(
          Regression.of(Family.gaussian(1), Matrix.identity(D).toArray(), new double[D], 1).fit(),
          AffineMap.identity(D),
          List.of("a", "b", "c"));

  private record Compared(DrawsError error, View whole, ParameterTable table) {
    Bracket w1() {
      return error.in(whole).w1();
    }

    DrawChecks checks() {
      return error.drawChecks().orElseThrow();
    }
  }

  /** Compares a stationary autoregression of standard normals, after a map of each. */
  private static Compared compare(
      long seed, int count, double correlation, UnaryOperator<double[]> map, boolean gaussian) {
    RandomStream random = Regression.stream(seed);
    PosteriorDraws posterior =
        Sampled.draws(POSTERIOR, random, OptionalInt.of(Math.max(1000, count)));
    double[][] draws =
        Stream.iterate(
                random.normals(D),
                z ->
                    Vectors.plus(
                        Vectors.scaled(correlation, z),
                        Math.sqrt(1 - correlation * correlation),
                        random.normals(D)))
            .limit(count)
            .map(map)
            .toArray(double[][]::new);
    Reference reference = Sampled.reference(POSTERIOR, posterior, seed, Risk.USUAL);
    DrawsError error = Sampled.errorOf(reference, draws, gaussian);
    return new Compared(error, reference.whitened(), ParameterTable.of(reference, error, 0.9));
  }

  /**
   * At a true rate of 1%, more than 8 in 300, or 19 in 900, would happen under once in 250 runs.
   */
  @ParameterizedTest
  @CsvSource({"20, 0", "500, 0", "500, -0.5", "500, 0.7", "500, 0.97"})
  void perfectDrawsRaiseAFalseAlarmAtMostOnceInAHundred(int count, double correlation) {
    int joint = 0;
    int[] marginal = new int[4];
    for (int seed = 0; seed < 300; seed++) {
      Compared found = compare(seed, count, correlation, z -> z, false);
      joint += found.w1().lower().orElseThrow() > 0 ? 1 : 0;
      for (Parameter one : found.table().parameters()) {
        marginal[0] += one.coefficient().w1().lower().orElseThrow() > 0 ? 1 : 0;
      }
      for (DrawChecks.Marginal check : found.checks().marginals()) {
        marginal[1] += check.meanError().isSignificant() ? 1 : 0;
        marginal[2] += check.sdError().isSignificant() ? 1 : 0;
        marginal[3] += check.w1().isSignificant() ? 1 : 0;
      }
    }
    assertThat(joint).isLessThanOrEqualTo(8);
    assertThat(Arrays.stream(marginal).max().orElseThrow()).isLessThanOrEqualTo(19);
  }

  @Test
  void theBracketHoldsAShiftAndANarrowing() {
    for (int seed = 0; seed < 20; seed++) {
      Bracket shifted =
          compare(seed, 2000, 0, z -> Vectors.plus(z, new double[] {0.3, 0, 0.4}), true).w1();
      assertThat(shifted.lower().orElseThrow()).isBetween(0.3, 0.5);
      assertThat(shifted.estimated().orInfinity()).isBetween(0.5, 0.8);
      assertThat(shifted.upper().known().orElseThrow().basis()).isEqualTo(Basis.ASSUMED);
      double truth = 0.5 * 2 * Math.sqrt(2 / Math.PI);
      Bracket narrow = compare(seed, 2000, 0, z -> Vectors.scaled(0.5, z), true).w1();
      assertThat(narrow.lower().orElseThrow()).isBetween(0.5, truth);
      assertThat(narrow.estimated().orInfinity()).isBetween(truth, 1.0);
    }
  }

  @Test
  void aWrongCorrelationShowsThoughEveryMarginalIsRight() {
    Compared found =
        compare(1, 2000, 0, z -> new double[] {z[0], 0.8 * z[0] + 0.6 * z[1], z[2]}, false);
    assertThat(found.checks().marginals()).noneMatch(check -> check.w1().isSignificant());
    assertThat(found.w1().lower().orElseThrow()).isGreaterThan(0.3);
    assertThat(found.w1().upper().known()).isEmpty();
    assertThat(found.checks().steinDiscrepancy().orElseThrow().value())
        .isGreaterThan(2 * found.checks().steinDiscrepancy().orElseThrow().noise());
  }

  @Test
  void drawsThatAreNotGaussianGetNoUpperBoundWhateverIsDeclared() {
    Compared found = compare(1, 2000, 0, z -> new double[] {Math.signum(z[0]), z[1], z[2]}, true);
    assertThat(found.w1().upper().known()).isEmpty();
    assertThat(found.w1().lower().orElseThrow()).isGreaterThan(0.2);
  }

  /**
   * Rows are drawn from a few weighted atoms, whose W1 from N(0, 1) is known along each axis. At a
   * true rate of 1%, more than 19 misses in 900 would happen under once in 250 runs.
   */
  @ParameterizedTest
  @CsvSource({"2, 0.1", "8, 1", "300, 1"})
  void resampledRowsHaveTheNoiseOfIndependentOnes(int count, double sd) {
    int misses = 0;
    for (int seed = 0; seed < 300; seed++) {
      RandomStream random = Regression.stream(seed);
      double[][] atoms = new double[count][];
      Arrays.setAll(atoms, k -> Vectors.scaled(sd, random.normals(D)));
      double[][] rows =
          Stream.generate(() -> (int) (count * Math.pow(random.uniform(), 2)))
              .limit(1000)
              .sorted()
              .map(k -> atoms[k])
              .toArray(double[][]::new);
      Reference reference =
          Sampled.reference(
              POSTERIOR, Sampled.draws(POSTERIOR, random, OptionalInt.of(4000)), seed, Risk.USUAL);
      DrawSeries series = DrawSeries.ofValues(rows).resampled();
      DrawsError error = new DrawsError(reference, List.of(0, 1, 2), rows, series, false);
      assertThat(series.effectiveSize()).isEqualTo(1000);
      List<Parameter> found = ParameterTable.of(reference, error, 0.9).parameters();
      for (int j = 0; j < D; j++) {
        Bracket w1 = found.get(j).coefficient().w1();
        double truth = distanceOfAtoms(atoms, j);
        misses += w1.lower().orElseThrow() <= truth && truth <= w1.upper().orInfinity() ? 0 : 1;
      }
    }
    assertThat(misses).isLessThanOrEqualTo(19);
  }

  /** ∫ |F − Φ| along an axis, where atom k of m has the mass √((k + 1)/m) − √(k/m). */
  private static double distanceOfAtoms(double[][] atoms, int axis) {
    double step = 0.002;
    double[] masses = new double[6000];
    for (int k = 0; k < atoms.length; k++) {
      masses[(int) ((atoms[k][axis] + 6) / step)] +=
          Math.sqrt((k + 1.0) / atoms.length) - Math.sqrt((double) k / atoms.length);
    }
    double gap = 0;
    double area = 0;
    for (int i = 0; i < masses.length; i++) {
      double x = (i + 0.5) * step - 6;
      gap += masses[i] - step * Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
      area += Math.abs(gap) * step;
    }
    return area;
  }

  @Test
  void aStuckChainIsWarnedOf() {
    Compared found = compare(1, 500, 0, z -> new double[] {1, 2, 3}, true);
    assertThat(found.error().warnings()).singleElement().asString().contains("worth only about 1 ");
    assertThat(found.w1().upper().known()).isEmpty();
  }
}
