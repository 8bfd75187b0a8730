package io.driftbound.nested.internal;

import io.driftbound.groups.internal.Nested;
import io.driftbound.groups.internal.ScaleSurrogate;
import io.driftbound.importance.internal.Weigher;
import io.driftbound.linalg.internal.Vectors;
import io.driftbound.random.RandomStream;
import io.driftbound.weights.internal.Draw;
import java.util.List;

/**
 * A {@link ScaleSurrogate}'s draws of a Gaussian model with group terms.
 *
 * @param corrected whether each follows an exact draw, with which it shares its random numbers
 */
record ScaleStandIn(Nested nested, ScaleSurrogate surrogate, boolean corrected) implements Weigher {
  private static final int EXACT_BATCH = 16;

  @Override
  public List<Draw> weigh(double[][] points, RandomStream random) {
    return nested.tasks().map(points.length, random, (s, own) -> at(points[s], own)).stream()
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public int drawsPerPoint() {
    return corrected ? 2 : 1;
  }

  @Override
  public int batch() {
    return corrected ? EXACT_BATCH : Integer.MAX_VALUE;
  }

  private List<Draw> at(double[] z, RandomStream random) {
    double[] normals = random.normals(nested.model().reported().latentSize());
    ScaleSurrogate.Guess guess = surrogate.at(z, normals);
    Draw cheap = Draw.ofOutputs(z, guess.logMarginal(), guess.values());
    return corrected ? List.of(exact(z, normals, random), cheap) : List.of(cheap);
  }

  /** The normal numbers given are the last ones, which alone fix what is reported. */
  private Draw exact(double[] z, double[] normals, RandomStream random) {
    double[] all =
        Vectors.joined(random.normals(nested.model().latentSize() - normals.length), normals);
    return nested
        .given(z)
        .map(
            fit -> {
              double[] latent = fit.draw(all);
              return Draw.ofOutputs(z, fit.logRatio(latent), fit.values(latent))
                  .withGradient(nested.gradient(z, fit, latent));
            })
        .orElseGet(() -> Draw.weightless(z, nested.model().reported().names().size()));
  }
}
