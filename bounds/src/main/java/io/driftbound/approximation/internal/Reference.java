package io.driftbound.approximation.internal;

import io.driftbound.certificate.UpperBound;
import io.driftbound.estimate.internal.PosteriorDraws;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.linalg.internal.Vectors;
import java.util.Optional;

/**
 * The exact posterior, as far as it is known.
 *
 * @param toOriginal from whitened coordinates to the coefficients as written
 * @param whitened the view that changes nothing
 * @param draws a weighted sample, unless no Monte Carlo was asked for
 */
public record Reference(
    WhitenedGlm model,
    AffineMap toOriginal,
    View whitened,
    Optional<PosteriorDraws> draws,
    LinearAlgebra algebra) {
  /** Why an estimated figure is absent. */
  static final UpperBound NO_DRAWS = UpperBound.absent("no draws were asked for");

  /** The number of coefficients. */
  public int dimension() {
    return model.dimension();
  }

  /** The unit vector along which one coefficient varies. */
  public double[] direction(int coefficient) {
    return Vectors.scaled(1 / toOriginal.scale(coefficient), toOriginal.axes().row(coefficient));
  }

  /** The posterior, if it was sampled. */
  Optional<Law> law() {
    return draws.map(found -> new SampledLaw(found.sample(), AffineMap.identity(dimension())));
  }
}
