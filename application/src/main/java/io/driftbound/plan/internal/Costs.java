package io.driftbound.plan.internal;

import io.driftbound.approximation.Approximation;
import io.driftbound.approximation.LangevinScheme;

/**
 * What one draw of each method costs on N rows of d coefficients, and the most of each that a
 * budget buys. The mode is taken as known.
 */
record Costs(long rows, int dimension, Prices prices) {
  /**
   * The gradients that an exact sampler is taken to need for one draw of a subsample's posterior.
   */
  static final int EXACT_GRADIENTS = 100;

  /** SGLD's noise depends on its steps times its batch, so more steps than this gain nothing. */
  private static final int MINIBATCH_STEPS = 400;

  private static final int LARGEST_BATCH = 1000;
  private static final double MOST_STEPS = 1e15;

  /** The same counts, in inner products. */
  Costs inInnerProducts() {
    return new Costs(rows, dimension, Prices.INNER_PRODUCTS);
  }

  double of(Approximation approximation) {
    if (approximation instanceof Approximation.Langevin run) {
      if (run.scheme().gradient() instanceof LangevinScheme.Minibatch batch) {
        return pass() + prices.minibatch() * run.steps() * batch.size();
      }
      return run.scheme().gradient() instanceof LangevinScheme.Exact
          ? pass() * run.steps()
          : hessian() + taylorStep() * run.steps();
    }
    if (approximation instanceof Approximation.Subsample subsample) {
      return subsampleRow() * subsample.size();
    }
    // The correction takes each row's whitened length, and then one more pass.
    return hessian()
        + taylorStep()
        + (approximation instanceof Approximation.Corrected ? hessian() + pass() : 0);
  }

  /** The least for which a method can be run. */
  double least(Method method) {
    return switch (method) {
      case ULA -> pass();
      case SGLD -> pass() + prices.minibatch();
      case SUBSAMPLE -> subsampleRow() * smallestSubsample();
      case AGULA, LAPLACE -> of(new Approximation.Laplace());
      case CORRECTED -> of(new Approximation.Corrected());
    };
  }

  /**
   * The most of a method that a budget of at least {@link #least} buys. A chain's step is yet to be
   * tuned.
   */
  Approximation size(Method method, double budget) {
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
    return prices.pass() * (dimension + EXACT_GRADIENTS);
  }
}
