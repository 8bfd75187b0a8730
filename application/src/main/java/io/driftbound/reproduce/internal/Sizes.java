package io.driftbound.reproduce.internal;

import java.util.List;

/**
 * How large the experiments are.
 *
 * @param draws the draws in each sample, and the runs of each chain
 * @param referenceSteps the steps of the Metropolis–Hastings chain that stands for the posterior
 * @param rows the sizes N of the logistic data
 * @param budgets the numbers T of ULA's steps, each above the dimension
 */
record Sizes(
    int repeats, int draws, int referenceSteps, List<Integer> rows, List<Integer> budgets) {
  static final Sizes FULL =
      new Sizes(
          10, 1_000, 100_000, List.of(10, 30, 100, 300, 1_000, 3_000, 10_000), List.of(5, 10, 20));
  static final Sizes QUICK = new Sizes(3, 100, 5_000, List.of(10, 100, 1_000), List.of(5, 10));
}
