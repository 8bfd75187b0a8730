package io.driftbound.benchmark.coverage.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.benchmark.oracle.internal.Figure;
import io.driftbound.benchmark.oracle.internal.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The gate passes sound results, and fails each way in which results can be unsound or empty. */
class GateTest {
  private static final int PROBLEMS = 1000;
  private static final Truth TRUTH = new Truth(0.999, 1.001);

  /** What a made-up certificate says on one side of every bracket. */
  private interface Claim {
    OptionalDouble of(Problem problem, End.Side side);
  }

  private static OptionalDouble sound(End.Side side) {
    return OptionalDouble.of(side == End.Side.LOWER ? 0.9 : 1.1);
  }

  private static Claim wrong(End.Side wrongSide, Predicate<Problem> where) {
    return (problem, side) ->
        side == wrongSide && where.test(problem)
            ? OptionalDouble.of(2 - sound(side).orElseThrow())
            : sound(side);
  }

  private static List<Outcome> run(Claim claim) {
    return run(claim, true, "importance sampling with a control variate");
  }

  private static List<Outcome> run(Claim claim, boolean reliable, String sampler) {
    List<Outcome> outcomes = new ArrayList<>();
    for (long seed = 0; seed < PROBLEMS; seed++) {
      Problem problem = Problem.of(seed);
      List<End> ends =
          Stream.of(Figure.values())
              .flatMap(
                  figure ->
                      Stream.of(End.Side.values())
                          .map(side -> new End(figure, side, claim.of(problem, side), TRUTH)))
              .toList();
      outcomes.add(new Outcome.Judged(problem, "logistic", sampler, reliable, ends));
    }
    return outcomes;
  }

  @ParameterizedTest
  @EnumSource(names = {"ESTIMATED", "LOWER"})
  void allowsOneMissInAHundredAndNoMore(End.Side side) {
    List<Outcome> atTheLimit = run(wrong(side, problem -> problem.seed() < 10));
    assertThat(Gate.failures(atTheLimit)).isEmpty();
    assertThat(Gate.overOnePercent(atTheLimit)).isEmpty();
    assertThat(Gate.overOnePercent(run(wrong(side, problem -> problem.seed() < 11)))).hasSize(1);
  }

  @Test
  void allowsNoProvedBoundToMissEvenIfTheSamplerFailed() {
    Claim claim = wrong(End.Side.PROVED, problem -> problem.seed() == 7);
    assertThat(Gate.failures(run(claim))).containsExactly("7 proved bounds are under the truth.");
    assertThat(Gate.failures(run(claim, false, "HMC")))
        .contains("7 proved bounds are under the truth.");
    assertThat(Summary.lines(run(claim))).anyMatch(line -> line.startsWith("MISS seed 7 "));
  }

  @Test
  void findsOneKindThatFailsAmongManyThatPass() {
    Claim claim =
        wrong(
            End.Side.ESTIMATED,
            problem -> problem.kind() == Kind.MANY_ROWS && problem.seed() % 5 == 0);
    assertThat(Gate.failures(run(claim)))
        .anyMatch(failure -> failure.startsWith("In 'many rows',"));
  }

  @ParameterizedTest
  @EnumSource
  void failsIfOneMethodsEndsAreAbsent(End.Side absent) {
    Claim claim =
        (problem, side) ->
            side == absent && problem.method() == Method.ULA ? OptionalDouble.empty() : sound(side);
    assertThat(Gate.failures(run(claim)))
        .isNotEmpty()
        .allMatch(failure -> failure.startsWith("For ula,"));
  }

  @Test
  void failsIfNothingIsVouchedForOrTheControlVariateIsNotUsed() {
    Claim claim = (problem, side) -> sound(side);
    assertThat(Gate.failures(run(claim, false, "a control variate"))).isNotEmpty();
    assertThat(Gate.failures(run(claim, true, "HMC")))
        .singleElement()
        .asString()
        .contains("control variate");
    assertThat(Gate.failures(List.of())).isNotEmpty();
  }

  @Test
  void failsOnOneCrashOrOnManyRefusals() {
    List<Outcome> outcomes = run((problem, side) -> sound(side));
    for (int i = 0; i <= PROBLEMS / 20; i++) {
      outcomes.set(i, new Outcome.Skipped(Problem.of(i), Outcome.Cause.REFUSED, "no"));
    }
    assertThat(Gate.failures(outcomes)).containsExactly("Only 949 of 1000 problems were judged.");
    outcomes.set(0, new Outcome.Skipped(Problem.of(0), Outcome.Cause.CRASHED, "oh"));
    assertThat(Gate.failures(outcomes)).contains("A problem crashed.");
  }
}
