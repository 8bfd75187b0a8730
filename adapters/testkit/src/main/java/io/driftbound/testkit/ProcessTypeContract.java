package io.driftbound.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.driftbound.failure.InputException;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.perturbation.NamedBound;
import io.driftbound.perturbation.Perturbation;
import io.driftbound.perturbation.ProcessType;
import io.driftbound.perturbation.Simulation;
import io.driftbound.perturbation.StudyFile;
import io.driftbound.process.MarkovProcess;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.random.SampleMean;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link ProcessType} must do. It needs driftbound-standard on the test class path. The
 * simulation resolves about a tenth of an sd, so the example's perturbation should be large.
 */
public abstract class ProcessTypeContract {
  private static final int DRAWS = 4000;
  private static final int BURN_IN = 10;

  /** For subclasses. */
  protected ProcessTypeContract() {}

  /** The type under test. */
  protected abstract ProcessType type();

  /** The keys of a study file: texts, numbers, arrays of doubles or matrices. */
  protected abstract Map<String, ?> example();

  /** A file may use only the keys that the type lists. */
  @Test
  public void listsItsKeys() {
    assertThat(type().keys()).containsAll(example().keySet()).doesNotContain("process");
  }

  /** No bound is under the exact distance. */
  @Test
  public void boundsTheExactDistance() {
    Perturbation perturbation = read(example());
    assertThat(perturbation.description()).isNotBlank();
    assertThat(perturbation.bounds())
        .isNotEmpty()
        .extracting(NamedBound::name)
        .doesNotHaveDuplicates();
    double exact = perturbation.exactDistance().orElse(0);
    assertThat(exact).isFinite().isNotNegative();
    for (NamedBound bound : perturbation.bounds()) {
      assertThat(bound.w1().orInfinity())
          .as(bound.name())
          .isGreaterThanOrEqualTo(exact * (1 - 1e-9));
    }
  }

  /** A simulator takes all its randomness from the stream, and never changes a state. */
  @Test
  public void simulatesRepeatably() {
    Simulation simulation = read(example()).simulation();
    assertRepeatable(simulation.original(), simulation);
    assertRepeatable(simulation.approximate(), simulation);
  }

  /** The first coordinate's simulated distance is under every bound, and on the line is exact. */
  @Test
  public void simulatesTheLawsThatItBounds() {
    Perturbation perturbation = read(example());
    Simulation simulation = perturbation.simulation();
    double[] first = sortedDraws(simulation.original(), simulation, 1);
    double[] second = sortedDraws(simulation.approximate(), simulation, 2);
    double distance =
        IntStream.range(0, DRAWS).mapToDouble(i -> Math.abs(first[i] - second[i])).sum() / DRAWS;
    double noise =
        5 * Math.hypot(SampleMean.of(first).standardError(), SampleMean.of(second).standardError());
    for (NamedBound bound : perturbation.bounds()) {
      assertThat(distance - noise)
          .as("the distance against " + bound.name())
          .isLessThanOrEqualTo(bound.w1().orInfinity());
    }
    if (simulation.start().apply(stream(0)).length == 1) {
      perturbation
          .exactDistance()
          .ifPresent(exact -> assertThat(distance).isCloseTo(exact, within(noise)));
    }
  }

  /** A key that makes no sense is the user's error, and so is any that is needed and left out. */
  @Test
  public void refusesBadValues() {
    for (String key : example().keySet()) {
      Map<String, Object> changed = new HashMap<>(example());
      changed.put(key, "?");
      assertThatThrownBy(() -> read(changed), "'%s' set to '?'", key)
          .isInstanceOf(InputException.class);
    }
    Optional.ofNullable(catchThrowable(() -> read(Map.of())))
        .ifPresent(problem -> assertThat(problem).isInstanceOf(InputException.class));
  }

  private Perturbation read(Map<String, ?> keys) {
    LinearAlgebra algebra = Fixtures.registered(LinearAlgebra.class, "ejml");
    return type().read(new StudyFile(Fixtures.settings(keys), algebra, stream(0)));
  }

  private static <S> void assertRepeatable(MarkovProcess<S> process, Simulation simulation) {
    double time = simulation.relaxationTime();
    double[] start = simulation.start().apply(stream(0));
    S state = process.init(start.clone(), stream(1));
    double[] later = process.position(process.advance(state, time, stream(2))).clone();
    assertThat(process.method()).isNotBlank();
    assertThat(process.position(state)).as("a state that was advanced").containsExactly(start);
    assertThat(later).hasSameSizeAs(start).isNotEqualTo(start);
    assertThat(process.position(process.advance(state, time, stream(2)))).containsExactly(later);
  }

  private static double[] sortedDraws(MarkovProcess<?> process, Simulation simulation, int index) {
    RandomStream random = stream(index);
    double[] start = simulation.start().apply(random);
    return Arrays.stream(
            process.draws(start, 3 * simulation.relaxationTime(), BURN_IN + DRAWS, random))
        .skip(BURN_IN)
        .mapToDouble(x -> x[0])
        .sorted()
        .toArray();
  }

  private static RandomStream stream(int index) {
    return Fixtures.registered(RandomStreams.class, "xoshiro").stream(1, index);
  }
}
