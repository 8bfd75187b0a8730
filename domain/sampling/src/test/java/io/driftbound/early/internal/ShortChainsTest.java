package io.driftbound.early.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.internal.Risk;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.target.NamedDensity;
import io.driftbound.target.Target;
import io.driftbound.target.internal.CheckedDensity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short chains on a ring of normals that are tied to their neighbours, whose law is known. */
class ShortChainsTest {
  private static final double TOLERANCE = 0.1;

  private static CheckedDensity ring(int size, double tie) {
    UnaryOperator<double[]> gradient =
        x ->
            Vectors.of(
                size, j -> -x[j] - tie * (2 * x[j] - x[(j + 1) % size] - x[(j + size - 1) % size]));
    Target target = Posteriors.target(size, x -> Vectors.dot(x, gradient.apply(x)) / 2, gradient);
    return new CheckedDensity(
        NamedDensity.of(target, IntStream.range(0, size).mapToObj(j -> "x" + j).toList(), x -> x));
  }

  private static List<ValueDrift> run(
      NamedDensity density, Function<RandomStream, Starts> starts, long seed) {
    RandomStream random = Posteriors.stream(seed);
    List<ValueDrift> found = new ArrayList<>();
    ShortChains.from(density, starts.apply(random), Posteriors.ALGEBRA, random, Progress.SILENT)
        .orElseThrow()
        .run(TOLERANCE, Risk.USUAL, found::add);
    return found;
  }

  private static List<ValueDrift> run(
      NamedDensity density, double[] means, double[] sds, long seed) {
    return run(
        density,
        random -> new DrawnStarts(density, Chart.diagonal(means, sds)::outward, random),
        seed);
  }

  /** At a rate of 1%, the most misses allowed here are passed with a chance under 0.001. */
  @ParameterizedTest
  @CsvSource({"1, 200, 7", "30, 100, 5", "1000, 10, 2"})
  void anExactFitSeldomGetsALowerEnd(int size, int runs, int most) {
    assertThat(
            LongStream.range(0, runs)
                .filter(
                    seed ->
                        !run(ring(size, 0), new double[size], Vectors.of(size, j -> 1), seed)
                            .isEmpty()))
        .hasSizeLessThanOrEqualTo(most);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aMeanFieldFitIsShownToBeTooNarrowAndTheEndIsUnderTheTruth(long seed) {
    double fitted = 1 / Math.sqrt(1 + 2 * 30);
    double exact = Math.pow(1 + 4 * 30, -0.25);
    List<ValueDrift> found =
        run(ring(200, 30), new double[200], Vectors.of(200, j -> fitted), seed);
    assertThat(found.get(found.size() - 1).lower())
        .isBetween(TOLERANCE, Math.sqrt(2 / Math.PI) * (1 - fitted / exact));
  }

  /** The chains first shrink such a fit's spread by half, which is no error of any one value. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void exactMarginalsWithNoCorrelationsRaiseNoAlarm(long seed) {
    double exact = Math.pow(1 + 4 * 30, -0.25);
    assertThat(run(ring(200, 30), new double[200], Vectors.of(200, j -> exact), seed)).isEmpty();
  }

  @Test
  void oneWrongMeanAmongThousandsIsNamed() {
    CheckedDensity density = ring(3000, 0);
    List<ValueDrift> found =
        run(density, Vectors.of(3000, j -> j == 1234 ? 1.5 : 0), Vectors.of(3000, j -> 1), 1);
    ValueDrift last = found.get(found.size() - 1);
    assertThat(last.value()).isEqualTo(1234);
    assertThat(last.lower()).isBetween(TOLERANCE, 1.5);
    assertThat(last.mean()).isCloseTo(1.5, within(0.15));
    assertThat(density.evaluations()).isLessThan(5000);
  }

  @Test
  void aFilesRowsServeUnlessTheyAreWorthTooFewDraws() {
    RandomStream random = Posteriors.stream(1);
    double[][] rows =
        Stream.generate(() -> Vectors.scaled(0.2, random.normals(3)))
            .limit(400)
            .toArray(double[][]::new);
    List<Integer> values = List.of(0, 1, 2);
    assertThat(FileStarts.of(same -> same, values, rows, 30)).isEmpty();
    assertThat(
            run(ring(3, 0), any -> FileStarts.of(same -> same, values, rows, 400).orElseThrow(), 1))
        .last()
        .satisfies(found -> assertThat(found.lower()).isBetween(TOLERANCE, 0.8 * 0.8));
  }
}
