package io.driftbound.benchmark.posterior.internal;

import java.util.List;

/** A posterior that is stated as a Gaussian regression on a table. */
public interface Formula extends Posterior {
  /** The table. */
  String csv();

  /** The formula, as R writes it. */
  String formula();

  /** A prior for every parameter, each as {@code --prior-on} takes it. */
  List<String> priors();

  /**
   * The log density whose Laplace approximation is the model's, over the coordinates that its
   * values have.
   */
  double laplaceTarget(double[] coordinates);
}
