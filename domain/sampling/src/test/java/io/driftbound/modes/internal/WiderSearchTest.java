package io.driftbound.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.linalg.internal.Vectors;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.progress.Progress;
import io.driftbound.target.NamedDensity;
import io.driftbound.weights.internal.Weights;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes that no ascent from near the origin reaches, in mixtures of round normal laws. */
class WiderSearchTest {
  private record Part(double share, double sd, double... centre) {
    double logDensity(double[] x) {
      return Math.log(share)
          - x.length * Math.log(sd)
          - Math.pow(Vectors.norm(Vectors.minus(x, centre)) / sd, 2) / 2;
    }
  }

  private static Posterior explored(long seed, Part... parts) {
    Function<double[], double[]> logs = x -> Vectors.of(parts.length, k -> parts[k].logDensity(x));
    NamedDensity mixture =
        Densities.of(
            parts[0].centre().length,
            x -> Weights.logSum(logs.apply(x)),
            x -> {
              double[] shares = Weights.fromLogs(logs.apply(x));
              double[] gradient = new double[x.length];
              for (int k = 0; k < parts.length; k++) {
                Vectors.addScaled(
                    gradient,
                    shares[k] / Math.pow(parts[k].sd(), 2),
                    Vectors.minus(parts[k].centre(), x));
              }
              return gradient;
            });
    return Explored.of(
            mixture, List.of(), Densities.ALGEBRA, Densities.stream(seed), Progress.SILENT)
        .posterior();
  }

  private static List<Modes.Mode> modes(Posterior posterior) {
    return posterior.capability(Modes.class).orElseThrow().all();
  }

  private static void assertFound(Posterior posterior, Part... parts) {
    assertThat(modes(posterior)).hasSameSizeAs(parts);
    for (Part part : parts) {
      assertThat(modes(posterior))
          .anySatisfy(
              mode -> {
                assertThat(posterior.frame().toOriginal().apply(mode.laplace().origin()))
                    .containsExactly(part.centre(), within(1e-2 * part.sd()));
                assertThat(mode.share()).isCloseTo(part.share(), within(1e-3));
              });
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void itFindsAModeThirtySdsAway(long seed) {
    Part[] parts = {new Part(0.6, 1, 0, 0), new Part(0.4, 1, 24, -18)};
    assertFound(explored(seed, parts), parts);
  }

  /** The second is so narrow that hardly any start lies in its basin. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void itFindsANarrowModeWithSwappedLabels(long seed) {
    Part[] parts = {new Part(0.7, 0.1, 500, 503, 7), new Part(0.3, 0.02, 503, 500, 7)};
    assertFound(explored(seed, parts), parts);
  }

  @Test
  void itGoesOnFromAnApproximationsPointsToASpikeThatItMissed() {
    Part[] parts = {new Part(0.5, 1, 0, 0, 0), new Part(0.5, 0.01, 9, 9, 9)};
    Posterior first = explored(1, parts);
    assertThat(modes(first)).hasSize(1);
    double[][] points = {{0.5, -1, 0}, {9.01, 8.99, 9}};
    assertFound(FurtherSearch.from(first, () -> points), parts);
    assertThat(modes(FurtherSearch.from(explored(1, parts), () -> new double[][] {points[0]})))
        .hasSize(1);
  }
}
