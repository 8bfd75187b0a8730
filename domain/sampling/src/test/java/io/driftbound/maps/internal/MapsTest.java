package io.driftbound.maps.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.sampler.internal.Funnel;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of map is exact for the laws that it is meant for, and its calculus is right. */
class MapsTest {
  private static final int D = 6;
  private static final double STEP = 1e-5;

  /** The root mean square of ∇log π + z in a map's coordinates, which is 0 for an exact map. */
  private static double driftError(Transformation map, Scores fresh) {
    Scores own = fresh.inward(map);
    double[] norms =
        Vectors.of(
            own.size(), s -> Vectors.norm(Vectors.plus(own.points()[s], own.gradients()[s])));
    return Vectors.norm(norms) / Math.sqrt(norms.length);
  }

  private static Transformation best(Target target, Scores scores) {
    return new Maps(target, Chart.identity(target.dimension()), Posteriors.ALGEBRA).best(scores);
  }

  private static double[][] normals(int count, int dimension, long seed) {
    RandomStream random = Posteriors.stream(seed);
    return Stream.generate(() -> random.normals(dimension)).limit(count).toArray(double[][]::new);
  }

  /**
   * Draws of a normal law about 3, with one direction 20 times as wide as the rest before scaling.
   */
  private static Scores correlated(int count, int d, long seed) {
    double[][] direction = {Vectors.of(d, j -> (j % 2 == 0 ? 1 : -1) / Math.sqrt(d))};
    double[][] z = normals(count, d, seed);
    return new Scores(z, Stream.of(z).map(one -> Vectors.scaled(-1, one)).toArray(double[][]::new))
        .outward(
            Chart.diagonal(Vectors.of(d, j -> 3), Vectors.of(d, j -> 1 + j % 5))
                .after(new LowRankMap(new double[d], direction, new double[] {20})));
  }

  private static Transformation lowRank(Scores scores) {
    return new LowRankFit(DiagonalFit.plain(scores.dimension()), Posteriors.ALGEBRA)
        .fit(scores)
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({"2, false", "10, false", "10, true", "40, true"})
  void aTriangularMapUndoesAFunnelAndACentredHierarchy(int d, boolean hierarchy) {
    Funnel funnel = new Funnel(d, hierarchy);
    Scores scores = funnel.draws(512, 1);
    Scores fresh = funnel.draws(1000, 2);
    assertThat(driftError(DiagonalFit.plain(d).chart(scores), fresh)).isGreaterThan(3);
    assertThat(driftError(best(funnel, scores), fresh)).isLessThan(0.05);
  }

  @Test
  void aLowRankMapIsExactForACorrelatedNormalButForItsRidge() {
    Scores scores = correlated(200, 20, 1);
    Scores fresh = correlated(500, 20, 2);
    assertThat(driftError(DiagonalFit.plain(20).chart(scores), fresh)).isGreaterThan(3);
    assertThat(driftError(lowRank(scores), fresh)).isLessThan(0.01);
  }

  @Test
  void anIndependentNormalGetsTheDiagonalMapFromAFewPoints() {
    Target normal = Posteriors.normal(new double[] {5, -1}, Matrix.diagonal(1e-4, 900));
    double[][] points =
        Chart.diagonal(new double[] {5.01, 20}, new double[] {1e-3, 1}).outward(normals(16, 2, 1));
    Transformation map = best(normal, new Scores(points, normal.evaluate(points).gradients()));
    assertThat(map).isInstanceOf(Chart.class);
    assertThat(map.outward(new double[][] {{1, 1}})[0])
        .containsExactly(new double[] {5.01, 29}, within(1e-6));
  }

  /** The triangular maps have parents, shapes, and a map on each side. */
  static Stream<Transformation> maps() {
    Funnel funnel = new Funnel(D, true);
    Target skewed =
        Posteriors.target(
            D,
            x -> Arrays.stream(x).map(one -> one - Math.exp(one)).sum(),
            x -> Vectors.of(D, j -> 1 - Math.exp(x[j])));
    RandomStream random = Posteriors.stream(1);
    double[][] logs =
        Stream.generate(() -> Vectors.of(D, j -> Math.log(random.exponential())))
            .limit(400)
            .toArray(double[][]::new);
    Transformation nested = best(funnel, funnel.draws(400, 1));
    Transformation shaped = best(skewed, new Scores(logs, skewed.evaluate(logs).gradients()));
    Transformation linear = lowRank(correlated(100, D, 1));
    return Stream.of(linear, nested, shaped, linear.after(nested).after(shaped));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void inwardUndoesOutwardAndPushUndoesPull(Transformation map) {
    double[][] z = normals(20, D, 3);
    double[][] gradients = normals(20, D, 4);
    Transformation.Image image = map.at(z);
    double[][] back = map.inward(image.points());
    double[][] pushed = image.push().apply(image.pull().apply(gradients));
    for (int s = 0; s < z.length; s++) {
      assertThat(back[s]).containsExactly(z[s], within(1e-8));
      assertThat(pushed[s]).containsExactly(gradients[s], within(1e-8));
    }
  }

  /** A log density c·x has the gradient c, and in z it is c·F(z) plus the log volume. */
  @ParameterizedTest
  @MethodSource("maps")
  void pullIsTheGradientOfTheDensityInTheMapsCoordinates(Transformation map) {
    double[][] slope = normals(1, D, 4);
    for (double[] z : normals(10, D, 3)) {
      Transformation.Image ahead = map.at(moved(z, STEP));
      Transformation.Image behind = map.at(moved(z, -STEP));
      double[] differences =
          Vectors.of(
              D,
              j ->
                  (Vectors.dot(slope[0], Vectors.minus(ahead.points()[j], behind.points()[j]))
                          + ahead.logVolumes()[j]
                          - behind.logVolumes()[j])
                      / (2 * STEP));
      assertThat(map.at(new double[][] {z}).pull().apply(slope)[0])
          .containsExactly(differences, within(1e-6 * (1 + Vectors.norm(differences))));
    }
  }

  @ParameterizedTest
  @MethodSource("maps")
  void theLogVolumeIsThatOfTheJacobianUpToAConstant(Transformation map) {
    double[][] z = normals(10, D, 3);
    double[] gaps =
        Vectors.minus(map.at(z).logVolumes(), Vectors.of(z.length, s -> logDeterminant(map, z[s])));
    assertThat(gaps).containsExactly(Vectors.of(gaps.length, s -> gaps[0]), within(1e-4));
  }

  private static double logDeterminant(Transformation map, double[] z) {
    double[][] ahead = map.outward(moved(z, STEP));
    double[][] behind = map.outward(moved(z, -STEP));
    double[][] columns = new double[D][];
    Arrays.setAll(columns, j -> Vectors.scaled(0.5 / STEP, Vectors.minus(ahead[j], behind[j])));
    return Math.log(
        Math.abs(new LUDecomposition(MatrixUtils.createRealMatrix(columns)).getDeterminant()));
  }

  /** The point moved along each axis in turn. */
  private static double[][] moved(double[] z, double step) {
    return IntStream.range(0, D)
        .mapToObj(j -> Vectors.plus(z, step, Vectors.unit(D, j)))
        .toArray(double[][]::new);
  }

  /** The log of an exponential variable has a left tail far beyond any of its draws. */
  @Test
  void aWarpFollowsALongShelfAndUndoesItself() {
    RandomStream random = Posteriors.stream(1);
    double[][] logs =
        Stream.generate(() -> new double[] {Math.log(random.exponential())})
            .limit(400)
            .toArray(double[][]::new);
    Warp warp =
        WarpFit.of(
                new Scores(logs, Posteriors.logGamma(1).evaluate(logs).gradients()),
                0,
                Posteriors.ALGEBRA)
            .orElseThrow();
    for (double z : new double[] {-4.5, -3, 0, 2}) {
      double exact = Math.log(-Math.log1p(-new NormalDistribution().cumulativeProbability(z)));
      assertThat(warp.outward(new double[][] {{z}})[0][0])
          .isCloseTo(exact, within(0.03 + 0.03 * Math.abs(exact)));
    }
    for (double z : new double[] {-9, -5, -0.1, 4.9, 9}) {
      assertThat(warp.inward(warp.outward(new double[][] {{z}}))[0][0]).isCloseTo(z, within(1e-9));
    }
  }

  @Test
  void aFewPointsFindOneWideDirectionAmongThousands() {
    Scores fresh = correlated(50, 3000, 2);
    Scores scores = correlated(64, 3000, 1);
    assertThat(driftError(lowRank(scores), fresh))
        .isLessThan(driftError(DiagonalFit.plain(3000).chart(scores), fresh) / 3);
  }
}
