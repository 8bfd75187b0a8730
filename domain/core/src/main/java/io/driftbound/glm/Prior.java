package io.driftbound.glm;

import io.driftbound.failure.internal.Require;
import io.driftbound.remedy.internal.Argument;

/** The priors of a regression, except those that {@code Model.withPriorOn} sets. */
public sealed interface Prior {

  /**
   * The default of rstanarm: N(0, (2.5/sd)²) on each slope, where sd is that of its column, and
   * N(0, 2.5²) on the intercept at the column means. For a continuous response both are scaled by
   * its sd, and the intercept's is centred on its mean. For probit both are widened by 4/√(2π).
   */
  record WeaklyInformative() implements Prior {}

  /** N(0, sd²) on every coefficient as written. */
  record Normal(double sd) implements Prior {
    /** Refuses an sd that is not positive. */
    public Normal {
      Require.positive(Argument.PRIOR_SD, sd);
    }
  }

  /**
   * The default as rstanarm's code has it. Its means and sds ignore the weights, and its
   * covariances of group terms depart from its manual for the negative binomial family and past two
   * columns.
   */
  record Rstanarm() implements Prior {}

  /** The default of brms: flat on the slopes, and Student's t on the intercept and the scales. */
  record Brms() implements Prior {}

  /** No prior on the coefficients or on sigma. The data must then identify them. */
  record Flat() implements Prior {}
}
