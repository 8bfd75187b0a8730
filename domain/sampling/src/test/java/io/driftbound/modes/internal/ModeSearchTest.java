package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.Matrix;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.target.NamedDensity;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole search, from the origin and from random starts. */
class ModeSearchTest {
  private static ModeSearch search(NamedDensity density, long seed) {
    ModeSearch search =
        new ModeSearch(density, Densities.ALGEBRA, Densities.stream(seed), Progress.SILENT);
    search.run(new double[density.dimension()]);
    return search;
  }

  /** N(1.5, 0.1²) with a share of the mass, and N(−1.5, 0.4²) with the rest. */
  private static NamedDensity mixture(double share) {
    DoubleUnaryOperator narrow = x -> share / 0.1 * Math.exp(-Math.pow((x - 1.5) / 0.1, 2) / 2);
    DoubleUnaryOperator wide = x -> (1 - share) / 0.4 * Math.exp(-Math.pow((x + 1.5) / 0.4, 2) / 2);
    return Densities.of(
        1,
        x -> Math.log(narrow.applyAsDouble(x[0]) + wide.applyAsDouble(x[0])),
        x -> {
          double a = narrow.applyAsDouble(x[0]);
          double b = wide.applyAsDouble(x[0]);
          return new double[] {(a * (1.5 - x[0]) / 0.01 - b * (1.5 + x[0]) / 0.16) / (a + b)};
        });
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void findsEachPartOfAMixtureWithItsEvidenceHighestFirst(long seed) {
    List<Summit.Peak> peaks = search(mixture(0.3), seed).peaks();
    assertThat(peaks.stream().mapToDouble(peak -> peak.laplace().origin()[0]).toArray())
        .containsExactly(new double[] {1.5, -1.5}, within(1e-6));
    assertThat(peaks.stream().mapToDouble(peak -> Math.exp(peak.logEvidence())).toArray())
        .containsExactly(new double[] {0.3, 0.7}, within(1e-6));
  }

  @Test
  void keepsAModeOnlyIfItHasAMillionthOfTheEvidence() {
    assertThat(search(mixture(1 - 1e-5), 1).peaks()).hasSize(2);
    assertThat(search(mixture(1 - 1e-7), 1).peaks()).hasSize(1);
  }

  @Test
  void manyAscentsOfOneModeCountOnce() {
    double[] mean = Vectors.of(30, j -> j - 10);
    Matrix precision = Matrix.of(30, 30, (i, j) -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0);
    ModeSearch search = search(Densities.gaussian(mean, precision), 1);
    assertThat(search.faults()).isEmpty();
    assertThat(search.peaks()).hasSize(1);
    Summit.Peak peak = search.peaks().get(0);
    assertThat(peak.laplace().origin()).containsExactly(mean, within(1e-6));
    // The second difference matrix of order n has determinant n + 1.
    assertThat(peak.logEvidence()).isCloseTo(-Math.log(31) / 2, within(1e-6));
  }

  /** The density ends where |x₂| is 10⁻⁴, so no random start has a value and the saddle is all. */
  @Test
  void stepsOffASaddleToBothModes() {
    NamedDensity thin =
        Densities.of(
            2,
            x -> -Math.pow(x[0] * x[0] - 1, 2) + Math.log1p(-1e8 * x[1] * x[1]),
            x ->
                new double[] {
                  -4 * x[0] * (x[0] * x[0] - 1), -2e8 * x[1] / (1 - 1e8 * x[1] * x[1])
                });
    ModeSearch search = search(thin, 1);
    assertThat(search.starts()).hasSize(1);
    assertThat(search.faults()).isEmpty();
    assertThat(
            search.peaks().stream()
                .mapToDouble(peak -> peak.laplace().origin()[0])
                .sorted()
                .toArray())
        .containsExactly(new double[] {-1, 1}, within(1e-4));
  }

  @Test
  void aRidgeGivesFaultsAndNoMode() {
    ModeSearch search =
        search(Densities.gaussian(new double[] {1, 0}, Matrix.of(2, 2, (i, j) -> 1)), 1);
    assertThat(search.peaks()).isEmpty();
    assertThat(search.faults())
        .isNotEmpty()
        .allMatch(fault -> fault.summit() instanceof Summit.Ridge);
  }

  @Test
  void refusesADensityWithNoValueAnywhere() {
    assertThatThrownBy(() -> search(Densities.of(1, x -> Double.NaN, x -> x), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no finite log density");
  }
}
