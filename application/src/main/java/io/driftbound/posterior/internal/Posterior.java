package io.driftbound.posterior.internal;

import io.driftbound.design.Model;
import io.driftbound.glm.internal.Glm;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.AffineMap;
import java.util.List;

/**
 * A user's regression, fitted and whitened. Close it to release its rows.
 *
 * @param toOriginal from whitened coordinates to the coefficients as written
 */
public record Posterior(
    Model model,
    WhitenedGlm whitened,
    AffineMap toOriginal,
    List<String> names,
    long rowsDropped,
    String sha256,
    List<String> warnings)
    implements AutoCloseable {

  /** The posterior of the whitened coordinates. */
  public Glm glm() {
    return whitened.glm();
  }

  @Override
  public void close() {
    glm().rows().close();
  }
}
