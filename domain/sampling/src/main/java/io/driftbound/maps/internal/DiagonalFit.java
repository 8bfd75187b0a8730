package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.linalg.internal.Vectors;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Rescales each coordinate to σ² = (var x / var g)^½, which is exact for an independent normal one
 * even from points that have not spread out. The coordinates are the guess's or the model's own,
 * whichever has the least Σ sd(xⱼ) sd(gⱼ).
 */
record DiagonalFit() implements MapFit {
  private record Rescaled(Chart chart, double loss) {}

  @Override
  public Optional<Transformation> fit(Scores scores, Chart guess, LinearAlgebra algebra) {
    return Optional.of(of(scores, guess));
  }

  static Chart of(Scores scores, Chart guess) {
    return Stream.of(guess, Chart.identity(guess.origin().length).at(guess.origin()))
        .map(base -> rescaled(base, scores.inward(base)))
        .min(Comparator.comparingDouble(Rescaled::loss))
        .orElseThrow()
        .chart();
  }

  private static Rescaled rescaled(Chart base, Scores own) {
    double[] spreads = Scores.sds(own.points());
    double[] slopes = Scores.sds(own.gradients());
    double[] factors = Vectors.of(spreads.length, j -> Math.sqrt(spreads[j] / slopes[j]));
    return new Rescaled(
        base.stretched(
            Vectors.of(
                factors.length,
                j -> factors[j] > 0 && Double.isFinite(factors[j]) ? factors[j] : 1)),
        Vectors.dot(spreads, slopes));
  }
}
