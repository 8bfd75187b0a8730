package io.driftbound.plan.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;
import io.driftbound.method.internal.Methods;
import io.driftbound.pipeline.internal.Work;

/**
 * What one draw of each method costs on N rows of d coefficients, and the most of each that a
 * budget buys. The mode is taken as known.
 */
record Costs(long rows, int dimension, Prices prices) {

  /** SGLD's noise depends on its steps times its batch, so more steps than this gain nothing. */
  private static final int MINIBATCH_STEPS = 400;

  private static final int LARGEST_BATCH = 1000;
  private static final double MOST_STEPS = 1e15;

  /** The same counts, in inner products. */
  Costs inInnerProducts() {
    return new Costs(rows, dimension, Prices.INNER_PRODUCTS);
  }

  double of(Approximation approximation) {
    Work work = Methods.of(approximation).work(rows, dimension).orElseThrow();
    return prices.pass() * work.pass()
        + prices.taylor() * work.taylor()
        + prices.minibatch() * work.minibatch();
  }

  /** The least for which a method can be run. */
  double least(Candidate method) {
    return switch (method) {
      case ULA -> pass();
      case SGLD -> pass() + prices.minibatch();
      case SUBSAMPLE -> subsampleRow() * smallestSubsample();
      case AGULA, LAPLACE -> of(new Approximation.Laplace());
      case CORRECTED -> of(new Approximation.Corrected());
      case SKEW -> of(new Approximation.Skew());
    };
  }

  /**
   * The most of a method that a budget of at least {@link #least} buys. A chain's step is yet to be
   * tuned.
   */
  Approximation size(Candidate method, double budget) {
    return switch (method) {
      case ULA -> chain(new LangevinScheme.Exact(), budget / pass());
      case AGULA -> chain(new LangevinScheme.Taylor(), (budget - hessian()) / taylorStep());
      case SGLD -> {
        double draws = (budget - pass()) / prices.minibatch();
        int batch =
            (int)
                Math.max(
                    1, Math.min(Math.min(LARGEST_BATCH, rows), (long) (draws / MINIBATCH_STEPS)));
        yield chain(new LangevinScheme.Minibatch(batch, true), draws / batch);
      }
      case SUBSAMPLE ->
          new Approximation.Subsample(
              (int)
                  Math.max(
                      smallestSubsample(),
                      Math.min(largestSubsample(), (long) (budget / subsampleRow()))));
      case LAPLACE -> new Approximation.Laplace();
      case CORRECTED -> new Approximation.Corrected();
      case SKEW -> new Approximation.Skew();
    };
  }

  /** What d + 1 steps of ULA cost: the least for which Theorem 4 compares the chains. */
  double shortestComparableChain() {
    return hessian() + pass();
  }

  private static Approximation chain(LangevinScheme.Gradient gradient, double steps) {
    return new Approximation.Langevin(
        LangevinScheme.of(gradient, LangevinScheme.DEFAULT_STEP_SIZE),
        (long) Math.max(1, Math.min(MOST_STEPS, steps)));
  }

  private long smallestSubsample() {
    return Math.min(largestSubsample(), 10L * dimension);
  }

  /** Past half the rows a subsample saves too little to be worth its error. */
  private long largestSubsample() {
    return Math.max(1, Math.min(Integer.MAX_VALUE, rows / 2));
  }

  private double pass() {
    return prices.pass() * rows;
  }

  private double hessian() {
    return pass() * dimension;
  }

  private double taylorStep() {
    return prices.taylor() * dimension;
  }

  private double subsampleRow() {
    return of(new Approximation.Subsample(1));
  }
}
