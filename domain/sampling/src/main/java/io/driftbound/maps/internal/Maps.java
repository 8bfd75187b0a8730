package io.driftbound.maps.internal;

import io.driftbound.linalg.LinearAlgebra;
import io.driftbound.linalg.internal.Chart;
import io.driftbound.linalg.internal.Transformation;
import io.driftbound.target.Target;
import io.driftbound.weights.internal.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Chooses a map for one posterior, from points of it and their gradients. */
public final class Maps {
  /** One chain in so many is held out from the fits. */
  public static final int HELD_OUT = 4;

  /** A more complex map must leave less than this share of a simpler one's drift error. */
  private static final double CLEARLY = 0.9;

  /**
   * Or cut its square by what one wide direction adds, which among many coordinates is no share.
   */
  private static final double SLOW_DIRECTION = 4;

  /** So many of the first kinds are linear. */
  private static final int LINEAR = 2;

  /** A mean drift error under this is not worth a more complex map. */
  private static final double SMALL = 0.15;

  private final DiagonalFit diagonal;

  /** Simplest first. */
  private final List<MapFit> kinds;

  /**
   * The maps of a target.
   *
   * @param guess coordinates in which it was thought to be about N(0, I)
   */
  public Maps(Target target, Chart guess, LinearAlgebra algebra) {
    this.diagonal =
        new DiagonalFit(List.of(guess, Chart.identity(target.dimension()).at(guess.origin())));
    this.kinds =
        List.of(diagonal, new LowRankFit(diagonal, algebra), new TriangularFit(target, algebra));
  }

  /** The simplest map, which even a few points that have not spread out can fix. */
  public Chart simplest(Scores scores) {
    return diagonal.chart(scores);
  }

  /**
   * The simplest map that points held out from its fit prefer, by their mean drift error.
   *
   * @param scores each step's chains in turn, whose number {@link #HELD_OUT} divides
   */
  public Transformation best(Scores scores) {
    return best(scores, kinds);
  }

  /** The same among the linear maps, which cost no further gradients. */
  public Transformation linear(Scores scores) {
    return best(scores, kinds.subList(0, LINEAR));
  }

  private Transformation best(Scores scores, List<MapFit> kinds) {
    Scores fitted = scores.where(s -> s % HELD_OUT > 0);
    Scores held = scores.where(s -> s % HELD_OUT == 0);
    Optional<Transformation> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < kinds.size() && least > SMALL; k++) {
      for (Transformation map : kinds.get(k).fit(fitted)) {
        double error = meanDriftError(held.inward(map));
        if (error < CLEARLY * least || error * error < least * least - SLOW_DIRECTION) {
          best = Optional.of(map);
          least = error;
        }
      }
    }
    return best.orElseGet(() -> simplest(scores));
  }

  /** On a log scale, so that one chain far from the others does not decide alone. */
  private static double meanDriftError(Scores own) {
    return Math.expm1(Arrays.stream(own.driftErrors()).map(Math::log1p).average().orElseThrow());
  }
}
