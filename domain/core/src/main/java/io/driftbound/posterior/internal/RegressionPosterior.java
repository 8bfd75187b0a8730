package io.driftbound.posterior.internal;

import io.driftbound.certificate.Basis;
import io.driftbound.glm.internal.WhitenedGlm;
import io.driftbound.linalg.internal.AffineMap;
import io.driftbound.target.internal.CountedTarget;
import java.util.List;
import java.util.stream.Stream;

/** The posterior of a regression with concave rows, whitened by its Laplace approximation. */
public final class RegressionPosterior implements Posterior {
  private final WhitenedGlm model;
  private final Frame frame;
  private final List<String> names;
  private final List<Object> capabilities;

  /**
   * Takes over the model's rows.
   *
   * @param toOriginal from whitened coordinates to the coefficients as written
   */
  public RegressionPosterior(WhitenedGlm model, AffineMap toOriginal, List<String> names) {
    CountedTarget density = new CountedTarget(model.glm());
    this.model = model;
    this.frame = new Frame(density, toOriginal, density::count);
    this.names = List.copyOf(names);
    this.capabilities =
        Stream.<Object>concat(
                Stream.of(model, model.expansion(), new LogConcavity(Basis.PROVED)),
                model.expansion().skew().map(Skewness::of).stream())
            .toList();
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public List<Object> capabilities() {
    return capabilities;
  }

  @Override
  public void close() {
    model.glm().rows().close();
  }
}
