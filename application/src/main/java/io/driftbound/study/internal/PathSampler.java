package io.driftbound.study.internal;

import io.driftbound.failure.InputException;
import io.driftbound.failure.internal.Words;
import io.driftbound.perturbation.Simulation;
import io.driftbound.process.MarkovProcess;
import io.driftbound.progress.Progress;
import io.driftbound.random.RandomStream;
import io.driftbound.random.RandomStreams;
import io.driftbound.remedy.internal.Argument;
import io.driftbound.remedy.internal.Wording;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a process and its approximation from the same starts, on the same random numbers. */
record PathSampler(RandomStreams streams, long seed, Progress progress) {
  private static final int PATHS = 16;

  /** The relaxation times thrown away at the start of a path, and the fewest kept after them. */
  private static final int BURN_IN = 12;

  private static final int MOST_NUMBERS = 500_000;

  /** The dimension past which a step's matrix products outweigh its fixed costs. */
  private static final double CHEAP_DIMENSION = 8;

  SimulatedDistance compare(Simulation simulation, long steps) {
    if (steps == 0) {
      return SimulatedDistance.absent("None was asked for.", false);
    }
    int dimension = simulation.start().apply(streams.stream(seed, 0)).length;
    double perRelaxation =
        PATHS
            * Math.max(1, simulation.relaxationTime() / simulation.stepTime())
            * Math.max(1, Math.pow(dimension / CHEAP_DIMENSION, 2));
    double kept = Math.floor(steps / perRelaxation) - BURN_IN;
    if (!(kept >= BURN_IN)) {
      double needed = 2 * BURN_IN * perRelaxation;
      return SimulatedDistance.absent(
          "The process mixes too slowly, or has too many dimensions, for the steps allowed"
              + (needed < 1e12
                  ? "; it needs "
                      + Argument.STEPS.of((long) Double.parseDouble(Words.roundedUp(needed, 2)))
                  : "")
              + ".",
          false);
    }
    int count = (int) Math.min(kept, Math.max(BURN_IN, MOST_NUMBERS / (PATHS * dimension)));
    // When memory limits the draws, the rest of the time goes into the gaps between them.
    double spacing = simulation.relaxationTime() * Math.min(4, kept / count);
    try {
      double[][] first = draws(simulation.original(), simulation, spacing, count, 0);
      double[][] second = draws(simulation.approximate(), simulation, spacing, count, PATHS);
      return new SimulatedDistance(
          Optional.of(SimulatedDistance.between(first, second)),
          note(simulation, first.length, dimension),
          false);
    } catch (InputException e) {
      return SimulatedDistance.absent(e.getMessage(Wording.DRAFT), true);
    }
  }

  private double[][] draws(
      MarkovProcess<?> process, Simulation simulation, double spacing, int count, int pathsDone) {
    double[][] draws = new double[PATHS * count][];
    for (int path = 0; path < PATHS; path++) {
      progress.report("Simulating", pathsDone + path, 2L * PATHS);
      RandomStream random = streams.stream(seed, path);
      double[] start = simulation.start().apply(random);
      double[][] run = process.draws(start, spacing, BURN_IN + count, random);
      System.arraycopy(run, BURN_IN, draws, path * count, count);
    }
    return draws;
  }

  private static String note(Simulation simulation, int draws, int dimension) {
    return "The simulation took "
        + Words.count(draws)
        + " draws of each process at equal times, by "
        + Stream.of(simulation.original().method(), simulation.approximate().method())
            .distinct()
            .collect(Collectors.joining("; and by "))
        + ". Noise and the bias of any steps can take its distance past a tight bound."
        + (dimension > 1
            ? " It compares only one-dimensional views of the draws, so it can also fall short."
            : "");
  }
}
