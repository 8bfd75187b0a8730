package io.driftbound.checks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.certificate.Basis;
import io.driftbound.posterior.internal.LogConcavity;
import io.driftbound.posterior.internal.Modes;
import io.driftbound.posterior.internal.Posterior;
import io.driftbound.posterior.internal.UnweighedModes;
import io.driftbound.sampler.internal.Convergence;
import io.driftbound.sampler.internal.Posteriors;
import io.driftbound.sampler.internal.SamplingContext;
import io.driftbound.sampler.internal.UncheckedDraws;
import io.driftbound.weights.internal.Draw;
import io.driftbound.weights.internal.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each check fails the sample that it is for, and together they pass a perfect one. */
class ChecksTest {
  private static final Posterior NORMAL = Posteriors.of(Posteriors.standard(1));
  private static final int SIZE = 4000;

  /** A draw of N(0, 1) at z, under a law with this log density there. */
  private static Draw draw(double z, double logProposal) {
    return Draw.at(new double[] {z}, new double[] {-z}, -z * z / 2, logProposal);
  }

  /** Equally weighted draws at the images of standard normal numbers. */
  private static List<Draw> draws(long seed, int count, DoubleUnaryOperator map) {
    return Arrays.stream(Posteriors.stream(seed).normals(count))
        .map(map)
        .mapToObj(z -> draw(z, -z * z / 2))
        .toList();
  }

  private static List<String> doubts(
      Posterior posterior, WeightedSample sample, Optional<Convergence> chains) {
    return Checks.judge(
            Posteriors.context(posterior, 1),
            new UncheckedDraws("", sample, new double[0], chains),
            1)
        .doubts();
  }

  private static List<String> doubts(Posterior posterior, List<Draw> draws) {
    return doubts(posterior, WeightedSample.clusters(draws, 1, Basis.ASSUMED), Optional.empty());
  }

  private static List<String> doubtsOfChains(Posterior posterior, double offset, int divergences) {
    List<List<Draw>> chains =
        IntStream.range(0, 32)
            .mapToObj(c -> draws(c, 100, z -> z + (c % 2 == 0 ? offset : -offset)))
            .toList();
    WeightedSample sample = WeightedSample.chains(chains, false, Basis.ASSUMED);
    return doubts(
        posterior, sample, Optional.of(Convergence.of(sample, 32, posterior, divergences, 3200)));
  }

  /** At the stated rate of 0.001, three false alarms in 200 would come once in 900 runs. */
  @Test
  void perfectSamplesPass() {
    assertThat(
            LongStream.range(0, 200)
                .filter(seed -> !doubts(NORMAL, draws(seed, 500, z -> z)).isEmpty())
                .count())
        .isLessThanOrEqualTo(2);
    assertThat(doubtsOfChains(NORMAL, 0, 0)).isEmpty();
  }

  @Test
  void aProposalThatIsTooNarrowFailsByItsWeights() {
    List<Draw> draws =
        Arrays.stream(Posteriors.stream(1).normals(SIZE))
            .mapToObj(u -> draw(0.3 * u + 1, -u * u / 2))
            .toList();
    assertThat(doubts(NORMAL, draws)).anyMatch(doubt -> doubt.contains("uneven"));
  }

  @Test
  void aSampleThatMissesTheTailsBreaksAnIdentity() {
    assertThat(doubts(NORMAL, draws(1, SIZE, z -> Math.max(-1.6, Math.min(1.6, z)))))
        .singleElement()
        .asString()
        .contains("identity");
  }

  @Test
  void drawsOfWhichOnlyTheFirstHaveGradientsAreCheckedOnThose() {
    List<Draw> rest =
        draws(2, SIZE, z -> z).stream()
            .map(draw -> Draw.ofOutputs(draw.z(), 0, new double[0]))
            .toList();
    Function<Double, List<String>> withSd =
        sd ->
            doubts(
                NORMAL, Stream.concat(draws(1, 256, z -> sd * z).stream(), rest.stream()).toList());
    assertThat(withSd.apply(1.0)).isEmpty();
    assertThat(withSd.apply(0.7)).singleElement().asString().contains("identity");
  }

  @Test
  void aLogConcavePosteriorsWallMayLowerThePullButNotRaiseIt() {
    Posterior logConcave = NORMAL.with(new LogConcavity(Basis.PROVED));
    Function<Double, List<Draw>> walled =
        sd ->
            Stream.concat(
                    draws(1, SIZE, z -> sd * z).stream(),
                    Stream.of(Draw.weightless(new double[] {5}, 0)))
                .toList();
    assertThat(doubts(logConcave, walled.apply(0.8))).isEmpty();
    assertThat(doubts(NORMAL, walled.apply(0.8))).singleElement().asString().contains("identity");
    assertThat(doubts(logConcave, walled.apply(1.2)))
        .singleElement()
        .asString()
        .contains("identity");
  }

  @Test
  void chainsMustAgreeAndSeldomDivergeWhateverThePosterior() {
    for (Posterior posterior : List.of(NORMAL, NORMAL.with(new LogConcavity(Basis.PROVED)))) {
      assertThat(doubtsOfChains(posterior, 0.3, 0))
          .anyMatch(doubt -> doubt.contains("disagree on 'x0'"));
      assertThat(doubtsOfChains(posterior, 0, 7))
          .singleElement()
          .asString()
          .contains("7 of its 3,200 paths");
    }
  }

  @Test
  void aStandInMayNotBeFarOff() {
    Function<Double, List<String>> offBy =
        excess ->
            doubts(
                NORMAL,
                WeightedSample.controlled(
                    draws(1, SIZE, z -> z),
                    draws(2, 64, z -> z).stream()
                        .flatMap(
                            draw -> Stream.of(draw.drawnFrom(draw.logProposal() - excess), draw))
                        .toList(),
                    Basis.ASSUMED),
                Optional.empty());
    assertThat(offBy.apply(0.01)).isEmpty();
    assertThat(offBy.apply(0.1)).singleElement().asString().contains("stand-in");
  }

  @Test
  void noSampleOfAPosteriorWithNoVariancePasses() {
    Posterior heavy = NORMAL.with(new Modes(List.of(), Optional.empty(), List.of(), List.of("x0")));
    assertThat(doubts(heavy, draws(1, SIZE, z -> z)))
        .singleElement()
        .asString()
        .contains("too heavy");
  }

  /** The draws each weigh 1, and one of an earlier sample would have had a share of their sum. */
  @Test
  void aSampleMayNotPassByMissingWhatAnEarlierOneFound() {
    WeightedSample sample = WeightedSample.clusters(draws(1, SIZE, z -> z), 1, Basis.ASSUMED);
    DoubleFunction<List<String>> withShare =
        share ->
            Checks.judge(
                    Posteriors.context(NORMAL, 1),
                    new UncheckedDraws(
                        "", sample, new double[] {0, Math.log(share * SIZE)}, Optional.empty()),
                    1)
                .doubts();
    assertThat(withShare.apply(0.09)).isEmpty();
    for (double share : new double[] {0.11, Double.POSITIVE_INFINITY, Double.NaN}) {
      assertThat(withShare.apply(share)).singleElement().asString().contains("earlier sample");
    }
  }

  /** Draws with weights near 1, of which the first have these logs of weights besides. */
  private static List<Draw> stepped(int count, IntToDoubleFunction logs) {
    List<Draw> even = draws(1, SIZE, z -> z);
    return IntStream.range(0, SIZE)
        .mapToObj(
            s ->
                even.get(s)
                    .drawnFrom(
                        even.get(s).logProposal()
                            - 1e-6 * s
                            - (s < count ? logs.applyAsDouble(s) : 0)))
        .toList();
  }

  @Test
  void aStepInTheWeightsPassesOnlyIfManyHaveReachedItsCeiling() {
    assertThat(doubts(NORMAL, stepped(50, s -> 1 - 0.002 * s))).isEmpty();
    assertThat(doubts(NORMAL, stepped(15, s -> 1 - 0.002 * s)))
        .anyMatch(doubt -> doubt.contains("uneven"));
    assertThat(doubts(NORMAL, stepped(50, s -> 0.7 * Math.log(50.0 / (s + 1)))))
        .anyMatch(doubt -> doubt.contains("uneven"));
  }

  @Test
  void chainsMayNotMissALowLobeThatAnEarlierSampleFound() {
    List<List<Draw>> chains = IntStream.range(0, 32).mapToObj(c -> draws(c, 100, z -> z)).toList();
    WeightedSample sample = WeightedSample.chains(chains, false, Basis.ASSUMED);
    UncheckedDraws made =
        new UncheckedDraws(
            "", sample, new double[0], Optional.of(Convergence.of(sample, 32, NORMAL, 0, 3200)));
    SamplingContext context = Posteriors.context(NORMAL, 1);
    IntFunction<List<String>> withLobeOf =
        count -> {
          List<Draw> both =
              Stream.concat(draws(1, SIZE, z -> z).stream(), draws(2, count, z -> z + 10).stream())
                  .toList();
          UncheckedDraws earlier =
              new UncheckedDraws(
                  "",
                  WeightedSample.clusters(both, 1, Basis.ASSUMED),
                  new double[0],
                  Optional.empty());
          return Checks.judge(context.after(Checks.judge(context, earlier, 1)), made, 1).doubts();
        };
    assertThat(withLobeOf.apply(2)).isEmpty();
    assertThat(withLobeOf.apply(100)).singleElement().asString().contains("earlier sample");
  }

  @Test
  void noSampleOfAPosteriorWithAnUnweighedModePasses() {
    assertThat(doubts(NORMAL.with(new UnweighedModes(List.of("x0"))), draws(1, SIZE, z -> z)))
        .singleElement()
        .asString()
        .contains("leaves out a mode", "x0");
  }
}
