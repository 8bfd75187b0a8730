package io.driftbound.process;

import io.driftbound.chain.Chain;
import io.driftbound.failure.internal.Require;
import io.driftbound.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * A process seen at equal spacings in time, which is a chain.
 *
 * @param <S> the state of one copy
 */
public record SampledProcess<S>(MarkovProcess<S> process, double spacing)
    implements Chain<SampledProcess.Copies<S>> {
  /**
   * Independent copies of the process.
   *
   * @param states each copy's state; empty before the first step, as starting takes randomness
   * @param <S> the state of one copy
   */
  public record Copies<S>(double[][] positions, List<S> states) implements Chain.State {}

  /** Refuses a spacing in which no time passes. */
  public SampledProcess {
    Require.positive("The spacing", spacing);
  }

  @Override
  public Copies<S> init(double[][] positions) {
    return new Copies<>(positions, List.of());
  }

  @Override
  public Copies<S> step(Copies<S> copies, RandomStream random) {
    List<S> before =
        copies.states().isEmpty()
            ? Arrays.stream(copies.positions()).map(x -> process.init(x, random)).toList()
            : copies.states();
    List<S> after = before.stream().map(one -> process.advance(one, spacing, random)).toList();
    return new Copies<>(after.stream().map(process::position).toArray(double[][]::new), after);
  }
}
