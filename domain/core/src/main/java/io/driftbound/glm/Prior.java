package io.driftbound.glm;

import io.driftbound.failure.internal.Require;

/** The prior on the coefficients. */
public sealed interface Prior {

  /**
   * The default of rstanarm: N(0, (2.5/sd)²) on each slope, where sd is that of its column, and
   * N(0, 2.5²) on the intercept at the column means. For a continuous response both are scaled by
   * its sd, and the intercept's is centred on its mean.
   */
  record WeaklyInformative() implements Prior {}

  /** N(0, sd²) on every coefficient as written. */
  record Normal(double sd) implements Prior {
    /** Refuses an sd that is not positive. */
    public Normal {
      Require.positive("--prior-sd", sd);
    }
  }

  /** No prior. The data must then identify every coefficient. */
  record Flat() implements Prior {}
}
